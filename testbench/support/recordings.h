// Makes up bus traffic, saves it as each program would, and reads it back.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "hosts/capture/capture.h"

namespace ledsim::test {

using Frames = std::vector<std::vector<int>>;

// Each channel's level, as '0' or '1', from a time on.
struct Row {
  std::int64_t time = 0;
  std::string levels;
};
using Rows = std::vector<Row>;

struct HostStyle {
  bool two_wire = false;
  bool msb_first = false;
  bool data_changes_while_clock_high = false;
  bool ninth_clock = false;
};

// Sets the display up and shows "1234".
extern const Frames kRefresh;

// The channels are STB, CLK and data, with a row for each unit of time. With two wires STB stays high.
Rows bus_rows(const Frames& frames, HostStyle style = {});
// Channel i of the result is the channel that layout[i] numbers, or constantly 'L' or 'H'.
Rows rearranged(const Rows& rows, const std::string& layout);
// `second` starts one unit of time after `first` ends.
Rows joined(Rows first, const Rows& second);

// Times are in microseconds.
std::string as_vcd(const Rows& rows, const std::vector<std::string>& names);
std::string as_csv(const Rows& rows, const std::string& header);

using ZipMembers = std::vector<std::pair<std::string, std::string>>;
std::string as_zip(const ZipMembers& members);

// `ascii` in UTF-16 or UTF-32.
std::string widened(const std::string& ascii, std::size_t width, bool big_endian);

struct ReadOptions {
  std::string map{};
  std::string chip = "gn1623";
  std::optional<std::int64_t> sample_rate_hz{};
  std::string file_name = "capture";
  TimeWindow window{};
};

struct ReadBack {
  CaptureInfo info;
  std::vector<CaptureInstant> instants;
  Picoseconds end_time = 0;

  // "0:111 1000:01x": picoseconds, then STB, CLK and data, and "(gap)" where one begins.
  std::string trace() const;
  // "stb=D0 clk=D1 din=D2 by traffic"
  std::string pins() const;
};

ReadBack read_back(const std::string& contents, const ReadOptions& options = {});
// The message from the file's name on, or "no error".
std::string read_error(const std::string& contents, const ReadOptions& options = {});

}  // namespace ledsim::test
