#include "waveform/vcd_writer.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "models/format.h"

namespace ledsim {
namespace {

constexpr std::size_t kLongestText = 256;

// The eight characters of each byte in binary.
constexpr std::array<std::array<char, 8>, 256> kBinary = [] {
  std::array<std::array<char, 8>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    for (std::size_t bit = 0; bit < 8; ++bit) table[byte][7 - bit] = (byte >> bit & 1) != 0 ? '1' : '0';
  }
  return table;
}();

char* write_binary(char* at, std::uint64_t bits, int width) {
  for (int left = width; left > 0;) {
    const int take = (left - 1) % 8 + 1;
    left -= take;
    std::memcpy(at, kBinary[(bits >> left << (8 - take)) & 0xFF].data(), 8);
    at += take;
  }
  return at;
}

}  // namespace

VcdWriter::Id VcdWriter::declare(const VcdSignal& signal) {
  // Letters only: some readers take '#' or '$' for the start of a command.
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZacdefghijklmnopqtuvwy";
  const Id id = signals_.size();
  Value value{kUnknown, "-", {kLetters[id % kLetters.size()]}, 1};
  if (id >= kLetters.size()) value.code[value.code_size++] = kLetters[id / kLetters.size()];
  value.code[value.code_size++] = '\n';
  if (signal.kind == SignalKind::kWire)
    value.bits = static_cast<std::uint64_t>(options_.bus_only ? Level::kLow : Level::kFloating);
  signals_.push_back(signal);
  values_.push_back(value);
  return id;
}

void VcdWriter::cross_boundary(Picoseconds time) {
  if (!started_) {
    started_ = recording_ = true;
    write_header();
    time_ = options_.from;
    out_.wrote(start_line());
    if (!options_.bus_only) out_.write("$dumpvars\n");
    for (Id id = 0; id < values_.size(); ++id) write_value(id);
    if (!options_.bus_only) out_.wrote(fmt::format_to(out_.reserve(), "$end\n"));
    boundary_ = options_.to;
  }
  if (time > options_.to) {
    time_ = options_.to;
    out_.wrote(start_line());
    recording_ = false;
    boundary_ = std::numeric_limits<Picoseconds>::max();
  }
}

// There is no $date, so that the same run gives the same bytes.
void VcdWriter::write_header() {
  std::string header = "$version ledsim $end\n";
  if (options_.sample_rate_hz) {
    header += fmt::format("$comment\n  Acquisition with {0}/{0} channels at {1}\n$end\n", signals_.size(),
                          format_frequency(*options_.sample_rate_hz));
  }
  header += fmt::format("$timescale 1 {} $end\n$scope module ledsim $end\n", options_.bus_only ? "ns" : "ps");
  for (Id id = 0; id < signals_.size(); ++id) {
    const VcdSignal& signal = signals_[id];
    if (id == 0 || signal.scope != signals_[id - 1].scope) {
      header += fmt::format("{}$scope module {} $end\n", id == 0 ? "" : "$upscope $end\n", signal.scope);
    }
    const char* type = signal.kind == SignalKind::kText   ? "string"
                       : signal.kind == SignalKind::kWire ? "wire"
                                                          : "reg";
    header += fmt::format("$var {} {} {} {} {}{}$end\n", type, signal.width,
                          std::string_view(values_[id].code.data(), values_[id].code_size - 1), signal.name,
                          signal.range(), signal.width > 1 ? " " : "");
  }
  out_.write(header + "$upscope $end\n$upscope $end\n$enddefinitions $end\n");
}

void VcdWriter::change_wire(Id id, Level level) {
  if (options_.bus_only && !is_known(level)) return;
  Value& value = values_[id];
  if (value.bits == static_cast<std::uint64_t>(Level::kUnknown)) signals_[id].unknown_until = time_;
  value.bits = static_cast<std::uint64_t>(level);
  if (!recording_) return;
  char* at = start_line();
  *at++ = "01zx"[value.bits];
  end_line(at, value);
}

void VcdWriter::change_number(Id id, std::uint64_t number) {
  if (values_[id].bits == kUnknown) signals_[id].unknown_until = time_;
  if (values_[id].bits == kOpen) out_.release();
  values_[id].bits = number;
  if (recording_) write_value(id);
}

void VcdWriter::leave_open(Id id) { change_number(id, kOpen); }

void VcdWriter::fill_in(Id id, std::uint64_t number) {
  values_[id].bits = number;
  char* const place = out_.release();
  if (place == nullptr) return;
  std::array<char, 64 + 8> digits{};  // write_binary() writes past its end
  std::copy(digits.data(), write_binary(digits.data(), number, signals_[id].width), place);
}

void VcdWriter::set(Id id, std::string_view text) {
  if (values_[id].text == text) return;
  values_[id].text = text;
  if (recording_) write_value(id);
}

char* VcdWriter::start_line() {
  char* at = out_.reserve();
  const Picoseconds stamp = options_.bus_only ? (time_ + kNanosecond / 2) / kNanosecond : time_;
  if (stamp == stamped_) return at;
  stamped_ = stamp;
  *at++ = '#';
  at = fmt::format_to(at, FMT_COMPILE("{}\n"), stamp);
  return at;
}

void VcdWriter::write_value(Id id) {
  const Value& value = values_[id];
  const VcdSignal& signal = signals_[id];
  char* at = start_line();
  if (signal.kind == SignalKind::kWire) {
    *at++ = "01zx"[value.bits];
  } else if (signal.kind == SignalKind::kText) {
    *at++ = 's';
    // A value ends at the first space.
    for (const char c : std::string_view(value.text).substr(0, kLongestText)) *at++ = c == ' ' ? '_' : c;
    *at++ = ' ';
  } else {
    *at++ = 'b';
    if (value.bits == kOpen) out_.hold(at);
    at = value.bits < kOpen ? write_binary(at, value.bits, signal.width)
                            : std::fill_n(at, signal.width, value.bits == kUnknown ? 'x' : 'z');
    *at++ = ' ';
  }
  end_line(at, value);
}

void VcdWriter::end_line(char* at, const Value& value) {
  std::memcpy(at, value.code.data(), value.code.size());
  out_.wrote(at + value.code_size);
}

void VcdWriter::finish(Picoseconds end) {
  if (!started_) cross_boundary(std::min(end, options_.to));
  begin_instant(std::max(end, time_));
  if (recording_) out_.wrote(start_line());
  out_.flush();
  for (Id id = 0; id < signals_.size(); ++id) {
    const SignalKind kind = signals_[id].kind;
    const std::uint64_t unknown =
        kind == SignalKind::kWire ? static_cast<std::uint64_t>(Level::kUnknown) : kUnknown;
    if (kind != SignalKind::kText && values_[id].bits == unknown) signals_[id].unknown_until = kLongestRun;
  }
}

}  // namespace ledsim
