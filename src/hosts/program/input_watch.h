// Notices code that asks the chip for its keys, and then listens on the wrong pin.
#pragma once

#include <cstdint>
#include <string>

#include "ledsim/host_pins.h"

namespace ledsim {

class InputWatch {
 public:
  explicit InputWatch(bool has_separate_data_out)
      : answer_line_(has_separate_data_out ? Line::kDataOut : Line::kData) {}

  void note_drive(Line line, Drive drive);
  void note_bus_read(Line line);

  // True from the end of a read command to the end of its frame. Only then do reads of other pins matter.
  bool awaits_answer() const { return in_frame_ && bits_ == 8 && command_ == kReadKeysCommand; }
  // As in ("SPI", "pin 12").
  void note_unwired_read(const std::string& reader, const std::string& pin);

  // For ProgramStatus::unwired_input. Empty if the code ever listened on the right pin.
  std::string unwired_input() const { return heard_answer_ ? "" : wrong_read_; }

 private:
  Line answer_line_;
  bool in_frame_ = false;
  bool clk_is_low_ = false;
  bool data_is_low_ = false;
  int bits_ = 0;
  std::uint8_t command_ = 0;
  bool heard_answer_ = false;
  std::string latest_read_;  // it counts once another clock has followed it in the same frame
  std::string wrong_read_;
};

}  // namespace ledsim
