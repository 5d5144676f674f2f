// What sigrok and DSView say in the comments above a CSV file's rows.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledsim::capture {

struct CsvComments {
  // True if the line gave the rate or the names. A spreadsheet may have quoted it or split it into cells.
  // Throws a UserError, with no file or line, for a rate that cannot be read.
  bool take(std::string_view whole_line);

  std::string writer;
  std::optional<std::int64_t> sample_rate_hz;
  std::vector<std::string> channel_names;
};

}  // namespace ledsim::capture
