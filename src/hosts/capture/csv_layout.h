// Works out from its first lines how a CSV file is laid out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hosts/capture/source.h"
#include "util/text_input.h"

namespace ledsim::capture {

enum class TimeKind : std::uint8_t {
  kRowIsSample,
  kSampleNumber,
  kDecimal,
  kWithUnit,  // in each cell
  kDate,
  kSigrokTicks,
};

struct CsvLayout {
  SourceInfo info;  // a channel's signal is its column
  char delimiter = ',';
  std::size_t columns = 0;
  TimeKind time_kind = TimeKind::kRowIsSample;
  std::optional<std::size_t> time_column;
  int time_exponent = 0;         // of kDecimal: ten to this makes picoseconds
  std::int64_t row_rate_hz = 0;  // of the kinds that count samples
  bool x_is_unrecorded = false;  // even in a single channel, as in Saleae's files
  const char* first_row = nullptr;
};

// Looks only at the lines that `input` already holds. Throws a UserError unless they are raw channels.
CsvLayout read_csv_layout(const TextInput& input, std::optional<std::int64_t> stated_rate_hz);

}  // namespace ledsim::capture
