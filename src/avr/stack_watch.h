// Sees the crashes that an AVR takes in silence, by what they do to the stack pointer.
#pragma once

#include "avr/mcu.h"

namespace ledsim::avr {

class StackWatch {
 public:
  explicit StackWatch(Mcu& mcu);
  StackWatch(const StackWatch&) = delete;
  StackWatch& operator=(const StackWatch&) = delete;

  // How often the firmware began again by jumping to address 0.
  std::int64_t restarts() const { return restarts_; }

 private:
  void note_new_stack();

  Mcu& mcu_;
  Origin start_up_code_ = kNoOrigin;  // the instruction that first sets the stack pointer
  bool just_reset_ = false;
  std::int64_t restarts_ = 0;
};

}  // namespace ledsim::avr
