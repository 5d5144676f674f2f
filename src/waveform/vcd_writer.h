// Writes value changes as a VCD file. Its caller pushes them, so nothing is polled. Needs no kernel.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/level.h"
#include "waveform/held_output.h"

namespace ledsim {

struct VcdOptions {
  // Only the bus pins, as 0 and 1 in whole nanoseconds: all that PulseView and sigrok-cli can read.
  bool bus_only = false;
  Picoseconds from = 0;
  Picoseconds to = kLongestRun;
  std::optional<std::int64_t> sample_rate_hz;  // of the capture that the edges came from
};

enum class SignalKind { kWire, kHex, kDecimal, kText };

struct VcdSignal {
  std::string scope;  // under "ledsim"
  std::string name;
  SignalKind kind = SignalKind::kWire;
  int width = 1;
  // The last time at which it was X; kLongestRun if it ends so. VcdWriter sets it.
  Picoseconds unknown_until = 0;

  std::string range() const { return width > 1 ? "[" + std::to_string(width - 1) + ":0]" : ""; }
};

class VcdWriter {
 public:
  using Id = std::size_t;

  VcdWriter(OutputFile& file, const VcdOptions& options) : out_(file), options_(options) {}

  // Signals of one scope must be declared together, and all before the first instant.
  Id declare(const VcdSignal& signal);
  const std::vector<VcdSignal>& signals() const { return signals_; }

  // `time` must not be earlier than the last.
  void begin_instant(Picoseconds time) {
    if (time > boundary_) cross_boundary(time);
    time_ = time;
  }
  void set(Id id, Level level) {
    if (values_[id].bits != static_cast<std::uint64_t>(level)) change_wire(id, level);
  }
  // An empty `number` is written as X.
  void set(Id id, std::optional<std::uint64_t> number) {
    if (values_[id].bits != number.value_or(kUnknown)) change_number(id, number.value_or(kUnknown));
  }
  void set(Id id, std::string_view text);
  // Sets a vector to Z.
  void clear(Id id) { set(id, std::optional(kFloating)); }
  // Begins a value that is known only later, as a byte is at its last bit. It stays Z unless fill_in() is
  // called before the next change. One vector at a time can wait so.
  void leave_open(Id id);
  void fill_in(Id id, std::uint64_t number);

  void finish(Picoseconds end);

 private:
  static constexpr std::uint64_t kUnknown = ~std::uint64_t{0};
  static constexpr std::uint64_t kFloating = kUnknown - 1;
  static constexpr std::uint64_t kOpen = kUnknown - 2;

  struct Value {
    std::uint64_t bits;
    std::string text;
    std::array<char, 4> code;  // the identifier and a line feed
    std::size_t code_size;
  };

  void cross_boundary(Picoseconds time);
  void write_header();
  void change_wire(Id id, Level level);
  void change_number(Id id, std::uint64_t number);
  char* start_line();
  void write_value(Id id);
  void end_line(char* at, const Value& value);

  HeldOutput out_;
  VcdOptions options_;
  std::vector<VcdSignal> signals_;
  std::vector<Value> values_;
  bool started_ = false;
  bool recording_ = false;
  Picoseconds boundary_ = options_.from;
  Picoseconds time_ = 0;
  Picoseconds stamped_ = -1;
};

}  // namespace ledsim
