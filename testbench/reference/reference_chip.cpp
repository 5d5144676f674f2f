#include "reference_chip.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <utility>

namespace reference {
namespace {

constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t ps_per_second = 1'000'000'000'000;
constexpr std::int64_t dout_low_ps = 100'000;
constexpr std::int64_t dout_release_ps = 300'000;
constexpr std::array<int, 8> pulse_sixteenths{1, 2, 4, 10, 11, 12, 13, 14};
constexpr int key_slot = 0;  // the other positions are grid numbers
constexpr char unknown = 'X';

// What a data command ending in binary 10 means.
enum class Read : std::uint8_t { forbidden, keys, plain_write };

struct Part {
  int segment_pins = 0;  // without the shared ones
  int grid_pins = 0;     // without the shared ones
  int power_on_grids = 0;
  int bytes_per_grid = 2;
  bool has_stb = true;
  bool has_modes = false;
  bool has_shared_pins = false;
  bool data_pull_up = false;
  bool always_steps = false;
  Read read = Read::forbidden;
};

Part part_named(const std::string& name) {
  Part part;
  if (name == "gn1616") {
    part = {7, 4, 7};
    part.has_modes = true;
    part.data_pull_up = true;
  } else if (name == "gn1623") {
    part = {11, 4, 7};
    part.has_modes = true;
    part.has_shared_pins = true;
    part.read = Read::keys;
  } else if (name == "gn1640" || name == "tm1640") {
    part = {8, 16, 16};
    part.bytes_per_grid = 1;
    part.has_stb = false;
    part.always_steps = name == "tm1640";
    part.read = Read::plain_write;
  } else if (name == "gs1629a") {
    part = {16, 8, 8};
  } else {
    throw std::invalid_argument("the reference has no chip named " + name);
  }
  return part;
}

struct Pin {
  std::string name;
  int segment;  // 0: not a segment pin
  int grid;     // 0: not a grid pin; DOUT is neither
  char level = 'Z';
};

std::vector<Pin> pins_of(const Part& part) {
  std::vector<Pin> pins;
  for (int n = 1; n <= part.segment_pins; ++n) pins.push_back({"SEG" + std::to_string(n), n, 0});
  for (int n = 1; n <= part.grid_pins; ++n) pins.push_back({"GRID" + std::to_string(n), 0, n});
  if (part.has_shared_pins) {
    pins.push_back({"SEG12_GRID7", 12, 7});
    pins.push_back({"SEG13_GRID6", 13, 6});
    pins.push_back({"SEG14_GRID5", 14, 5});
  }
  if (part.read == Read::keys) pins.push_back({"DOUT", 0, 0});
  std::sort(pins.begin(), pins.end(), [](const Pin& a, const Pin& b) { return a.name < b.name; });
  return pins;
}

// What the bus writes and each slot samples.
struct Display {
  std::string ram_bits;  // '0', '1' or 'X'; bit b of byte n is at 8 * n + b
  int grids = 0;
  bool on = false;
  int width = 1;
};

enum class Frame : std::uint8_t { closed, command, data, reading, ignored };

// One life of a chip, from power-on to the next power cycle.
class Chip {
 public:
  Chip(const Part& part, std::int64_t hz, int cycles_per_slot, const Input& first)
      : part_(part), hz_(hz), cycles_per_slot_(cycles_per_slot), cycle_whole_ps_(first.time_ps) {
    const int ram_bits = 8 * part.bytes_per_grid * part.power_on_grids;
    display_.ram_bits.assign(static_cast<std::size_t>(ram_bits), unknown);
    display_.grids = part.power_on_grids;
    shown_ = display_;
    apply(first);  // no level is known yet, so this makes no edge
  }

  [[nodiscard]] std::int64_t next_event_ps() const { return std::min(cycle_ps(), dout_due_ps_); }

  void advance(std::int64_t now_ps) {
    while (cycle_ps() == now_ps) tick();
    if (dout_due_ps_ == now_ps) {
      dout_ = dout_next_;
      dout_due_ps_ = never;
    }
  }

  void apply(const Input& input) {
    const auto known = [](char level, char last) { return level == '0' || level == '1' ? level : last; };
    const char stb = std::exchange(stb_, known(input.stb, stb_));
    const char clk = std::exchange(clk_, known(input.clk, clk_));
    const bool pulled_up = part_.data_pull_up && input.data == 'Z';
    const char data = std::exchange(data_, pulled_up ? '1' : known(input.data, data_));
    keys_ = input.keys;

    if (part_.has_stb && stb == '1' && stb_ == '0') open_frame();
    if (clk == '1' && clk_ == '0') clock_fell(input.time_ps);
    if (!part_.has_stb && clk == '1' && clk_ == '1') {
      if (data == '1' && data_ == '0') open_frame();
      if (data == '0' && data_ == '1') close_frame();
    }
    if (clk == '0' && clk_ == '1') clock_rose();
    if (part_.has_stb && stb == '0' && stb_ == '1') close_frame();
  }

  [[nodiscard]] char level_of(const Pin& pin) const {
    if (pin.segment == 0 && pin.grid == 0) return dout_;
    if (position_ == key_slot) return scanned_line_ != 0 && pin.segment == scanned_line_ ? '1' : 'Z';
    const bool slot_has_pin = position_ <= part_.grid_pins || part_.has_shared_pins;
    if (!shown_.on || !slot_has_pin) return 'Z';
    if (pin.grid != 0 && pin.grid <= shown_.grids) return pin.grid == position_ && grid_low_ ? '0' : 'Z';
    const int index = (8 * part_.bytes_per_grid * (position_ - 1)) + pin.segment - 1;
    const char bit = shown_.ram_bits.at(static_cast<std::size_t>(index));
    return bit == '0' ? 'Z' : bit;
  }

 private:
  [[nodiscard]] std::int64_t cycle_ps() const {
    return cycle_whole_ps_ + (2 * cycle_remainder_ >= hz_ ? 1 : 0);
  }

  void tick() {
    if (position_ == key_slot) sample_keys();
    if (phase_ == cycles_per_slot_) {
      phase_ = 0;
      next_slot();
    }
    grid_low_ = phase_ >= cycles_per_slot_ / 16 && phase_ < cycles_per_slot_ * (1 + shown_.width) / 16;
    scanned_line_ = 0;
    for (int pulse = 0; pulse < 8; ++pulse) {
      if (phase_ >= cycles_per_slot_ * pulse / 8) scanned_line_ = line_of(pulse);
    }

    ++phase_;
    cycle_remainder_ += ps_per_second;
    cycle_whole_ps_ += cycle_remainder_ / hz_;
    cycle_remainder_ %= hz_;
  }

  void next_slot() {
    shown_ = display_;
    if (position_ == key_slot) {
      latch_ = samples_;
      second_key_frame_ = !second_key_frame_;
    }
    ++position_;
    if (position_ > shown_.grids) position_ = part_.read == Read::keys ? key_slot : 1;
  }

  // The KS line of a key pulse, or 0 for none.
  [[nodiscard]] int line_of(int pulse) const {
    const int line = pulse + (second_key_frame_ ? 9 : 1);
    return line <= 10 ? line : 0;
  }

  void sample_keys() {
    for (int pulse = 0; pulse < 8; ++pulse) {
      const int line = line_of(pulse);
      if (line == 0 || phase_ < cycles_per_slot_ * (pulse + 1) / 8 || pulse < pulses_sampled_) continue;
      const std::uint32_t mask = 7U << (3 * (line - 1));
      samples_ = (samples_ & ~mask) | (keys_ & mask);
      ++pulses_sampled_;
    }
    if (phase_ == cycles_per_slot_) pulses_sampled_ = 0;
  }

  // A START inside an open frame only drops the partial byte.
  void open_frame() {
    if (frame_ == Frame::closed) frame_ = Frame::command;
    bit_count_ = 0;
    byte_ = 0;
  }

  void close_frame() {
    frame_ = Frame::closed;
    dout_ = 'Z';
    dout_due_ps_ = never;
  }

  void clock_fell(std::int64_t now_ps) {
    if (frame_ != Frame::reading) return;
    const bool pressed = (reply_ & 1U) != 0;
    reply_ >>= 1U;
    dout_next_ = pressed ? 'Z' : '0';
    dout_due_ps_ = now_ps + (pressed ? dout_release_ps : dout_low_ps);
  }

  void clock_rose() {
    if (frame_ != Frame::command && frame_ != Frame::data) return;
    if (data_ == '1') byte_ |= 1U << bit_count_;
    if (++bit_count_ < 8) return;
    if (frame_ == Frame::command) {
      take_command();
    } else {
      take_data();
    }
    bit_count_ = 0;
    byte_ = 0;
  }

  void take_command() {
    frame_ = Frame::data;
    const int grids = 4 + static_cast<int>(byte_ & 3U);
    switch (byte_ >> 6U) {
      case 0:
        if (part_.has_modes && grids != display_.grids) {
          display_.grids = grids;
          display_.on = false;
        }
        break;
      case 1: take_data_command(); break;
      case 2:
        display_.on = (byte_ & 8U) != 0;
        display_.width = pulse_sixteenths.at(byte_ & 7U);
        break;
      default: address_ = byte_ & 0x3FU;
    }
  }

  void take_data_command() {
    const bool read = (byte_ & 2U) != 0;
    if ((byte_ & 1U) != 0 || (read && part_.read == Read::forbidden)) {
      frame_ = Frame::ignored;
      return;
    }
    fixed_ = (byte_ & 4U) != 0;
    if (read && part_.read == Read::keys) {
      frame_ = Frame::reading;
      reply_ = 0;
      for (unsigned n = 0; n < 5; ++n) reply_ |= std::uint64_t{(latch_ >> (6 * n)) & 0x3FU} << (8 * n);
    }
  }

  void take_data() {
    if (8 * address_ >= display_.ram_bits.size()) return;
    for (unsigned bit = 0; bit < 8; ++bit) {
      display_.ram_bits.at((8 * address_) + bit) = ((byte_ >> bit) & 1U) != 0 ? '1' : '0';
    }
    if (!fixed_ || part_.always_steps) ++address_;
  }

  Part part_;
  std::int64_t hz_;
  std::int64_t cycles_per_slot_;

  // The next cycle is at exactly whole + remainder / hz picoseconds.
  std::int64_t cycle_whole_ps_;
  std::int64_t cycle_remainder_ = 0;
  std::int64_t phase_ = 0;  // of that cycle, within its slot
  int position_ = 1;
  Display shown_;
  bool grid_low_ = false;

  bool second_key_frame_ = false;
  int scanned_line_ = 0;
  int pulses_sampled_ = 0;
  std::uint32_t keys_ = 0;
  std::uint32_t samples_ = 0;
  std::uint32_t latch_ = 0;

  // The last known levels.
  char stb_ = unknown;
  char clk_ = unknown;
  char data_ = unknown;

  Frame frame_ = Frame::closed;
  unsigned bit_count_ = 0;
  unsigned byte_ = 0;
  std::size_t address_ = 0;
  bool fixed_ = false;
  Display display_;

  std::uint64_t reply_ = 0;
  char dout_ = 'Z';
  char dout_next_ = 'Z';
  std::int64_t dout_due_ps_ = never;
};

}  // namespace

std::vector<Edge> run(const std::string& chip, std::int64_t oscillator_hz, int cycles_per_slot,
                      const std::vector<Input>& inputs, std::int64_t end_ps) {
  if (oscillator_hz < 1 || cycles_per_slot < 1) {
    throw std::invalid_argument("the oscillator frequency and the cycles per slot must be positive");
  }
  std::int64_t previous_ps = -1;
  for (const Input& input : inputs) {
    if (input.time_ps <= previous_ps) throw std::invalid_argument("input times must rise from 0");
    previous_ps = input.time_ps;
  }

  const Part part = part_named(chip);
  std::vector<Pin> pins = pins_of(part);
  Chip powered(part, oscillator_hz, cycles_per_slot, {0, 'Z', 'Z', 'Z', 0, false});
  std::vector<Edge> edges;
  auto input = inputs.begin();
  while (true) {
    const std::int64_t input_ps = input == inputs.end() ? never : input->time_ps;
    const std::int64_t now_ps = std::min(powered.next_event_ps(), input_ps);
    if (now_ps >= end_ps) return edges;

    powered.advance(now_ps);
    if (now_ps == input_ps) {
      if (input->power_cycle) {
        powered = Chip(part, oscillator_hz, cycles_per_slot, *input);
      } else {
        powered.apply(*input);
      }
      ++input;
    }
    for (Pin& pin : pins) {
      const char level = powered.level_of(pin);
      if (level != pin.level) edges.push_back({now_ps, pin.name, level});
      pin.level = level;
    }
  }
}

}  // namespace reference
