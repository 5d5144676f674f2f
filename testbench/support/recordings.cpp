#include "support/recordings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zip.h>

#include <cctype>

#include "support/files.h"
#include "util/error.h"

namespace ledsim::test {

const Frames kRefresh = {{0x03}, {0x40}, {0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0}, {0x8F}};

Rows bus_rows(const Frames& frames, HostStyle style) {
  enum Channel : std::size_t { kStb, kClk, kData };
  const bool clock_idles_high = !style.data_changes_while_clock_high;
  Rows rows = {{0, clock_idles_high ? "111" : "101"}};
  const auto set = [&](Channel channel, bool high) {
    rows.push_back({rows.back().time + 1, rows.back().levels});
    rows.back().levels[channel] = high ? '1' : '0';
  };
  const auto send_bit = [&](bool bit) {
    set(kClk, !clock_idles_high);
    set(kData, bit);
    set(kClk, clock_idles_high);
  };
  for (const auto& frame : frames) {
    set(style.two_wire ? kData : kStb, false);
    for (const int byte : frame) {
      for (int bit = 0; bit < 8; ++bit) send_bit((byte >> (style.msb_first ? 7 - bit : bit) & 1) != 0);
      if (style.ninth_clock) send_bit(false);
    }
    if (style.two_wire) send_bit(false);
    set(style.two_wire ? kData : kStb, true);
  }
  return rows;
}

Rows rearranged(const Rows& rows, const std::string& layout) {
  Rows result;
  for (const Row& row : rows) {
    std::string levels;
    for (const char c : layout) {
      levels += c == 'L' ? '0' : c == 'H' ? '1' : row.levels[static_cast<std::size_t>(c - '0')];
    }
    result.push_back({row.time, levels});
  }
  return result;
}

Rows joined(Rows first, const Rows& second) {
  const std::int64_t start = first.back().time + 1;
  for (const Row& row : second) first.push_back({start + row.time, row.levels});
  return first;
}

std::string as_vcd(const Rows& rows, const std::vector<std::string>& names) {
  std::string text = "$timescale 1us $end\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::size_t dot = names[i].rfind('.');
    text +=
        fmt::format("$scope module {} $end $var wire 1 n{} {} $end $upscope $end\n",
                    dot == std::string::npos ? "top" : names[i].substr(0, dot), i, names[i].substr(dot + 1));
  }
  text += "$enddefinitions $end\n";
  std::string before(names.size(), '?');
  for (const Row& row : rows) {
    text += "#" + std::to_string(row.time) + "\n";
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (row.levels[i] != before[i]) text += row.levels[i] + ("n" + std::to_string(i)) + "\n";
    }
    before = row.levels;
  }
  return text;
}

std::string as_csv(const Rows& rows, const std::string& header) {
  std::string text = header + "\n";
  for (const Row& row : rows) text += fmt::format("{},{}\n", row.time, fmt::join(row.levels, ","));
  return text;
}

std::string as_zip(const ZipMembers& members) {
  const TestFolder folder;
  zip_t* archive = zip_open(folder.path("zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : members) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
  }
  zip_close(archive);
  return read_file(folder.path("zip"));
}

std::string widened(const std::string& ascii, std::size_t width, bool big_endian) {
  std::string wide(ascii.size() * width, '\0');
  for (std::size_t i = 0; i < ascii.size(); ++i) wide[i * width + (big_endian ? width - 1 : 0)] = ascii[i];
  return wide;
}

std::string ReadBack::trace() const {
  const auto letter = [](Level level) { return static_cast<char>(std::tolower(to_char(level))); };
  std::string text;
  for (const CaptureInstant& instant : instants) {
    text += text.empty() ? "" : " ";
    text += fmt::format("{}:{}{}{}{}", instant.time, letter(instant.levels.stb), letter(instant.levels.clk),
                        letter(instant.levels.data), instant.recorded ? "" : "(gap)");
  }
  return text;
}

std::string ReadBack::pins() const {
  std::string text;
  for (const auto& [pin, channel] : info.pins) text += fmt::format("{}={} ", pin, channel);
  return text + "by " + info.pins_chosen_by;
}

ReadBack read_back(const std::string& contents, const ReadOptions& options) {
  const TestFolder folder;
  Capture capture({folder.write(options.file_name, contents), find_chip(options.chip), options.map,
                   options.sample_rate_hz, options.window});
  ReadBack result;
  for (std::vector<CaptureInstant> batch; capture.read(batch);) {
    result.instants.insert(result.instants.end(), batch.begin(), batch.end());
  }
  result.info = capture.info();
  result.end_time = capture.end_time();
  return result;
}

std::string read_error(const std::string& contents, const ReadOptions& options) {
  try {
    read_back(contents, options);
    return "no error";
  } catch (const UserError& error) {
    const std::string message = error.what();
    return message.substr(message.find("/" + options.file_name + ":") + 1);
  }
}

}  // namespace ledsim::test
