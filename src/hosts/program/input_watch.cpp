#include "hosts/program/input_watch.h"

#include <fmt/format.h>

#include <utility>

namespace ledsim {

void InputWatch::note_drive(Line line, Drive drive) {
  const bool low = drive == Drive::kLow;
  if (line == Line::kData) data_is_low_ = low;
  if (line == Line::kStb) {
    in_frame_ = low;
    bits_ = 0;
    latest_read_.clear();
  }
  if (line != Line::kClk) return;
  const bool rises = std::exchange(clk_is_low_, low) && !low;
  if (!rises) return;
  if (bits_ < 8) {
    command_ = static_cast<std::uint8_t>(command_ >> 1 | (data_is_low_ ? 0 : 0x80));
    ++bits_;
  } else if (wrong_read_.empty()) {
    wrong_read_ = latest_read_;
  }
}

void InputWatch::note_bus_read(Line line) {
  if (!awaits_answer()) return;
  if (line == answer_line_) {
    heard_answer_ = true;
  } else if (line == Line::kData) {
    latest_read_ = "the code reads DIN's pin, while the chip answers on DOUT";
  }
}

void InputWatch::note_unwired_read(const std::string& reader, const std::string& pin) {
  if (awaits_answer()) latest_read_ = fmt::format("{} reads {}, which is wired to nothing", reader, pin);
}

}  // namespace ledsim
