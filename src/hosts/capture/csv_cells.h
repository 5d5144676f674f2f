// The cells of a CSV file's lines.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/level.h"

namespace ledsim::capture {

// The cell at `position`, with no quotes or blanks around it. Leaves `position` at the delimiter or the
// line end after it, which must exist.
std::string_view take_cell(const char*& position, char delimiter);

// The cells of one line, which has no line end, as UTF-8 and with no empty ones at the end.
std::vector<std::string> split_row(std::string_view line, char delimiter);

// 0, 1, X or Z, also as a spreadsheet may have put them: "1.00", "TRUE".
std::optional<Level> level_in_cell(std::string_view cell);

bool is_number_or_time(std::string_view cell);

struct TimeHeading {
  bool counts_samples = false;
  std::string unit;  // empty if none is given
};

// "Time [s]", "time_us", "Zeit (ms)", "Sample"; sigrok may write the unit alone.
std::optional<TimeHeading> time_heading(std::string_view cell);

}  // namespace ledsim::capture
