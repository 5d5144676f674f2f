// Follows the stack pointer, to know who called what and to see the crashes that an AVR takes in silence.
#pragma once

#include "hosts/mcu/avr/mcu.h"

namespace ledsim::avr {

class StackWatch {
 public:
  StackWatch(Mcu& mcu, const Image& image);
  StackWatch(const StackWatch&) = delete;
  StackWatch& operator=(const StackWatch&) = delete;

  // The current instruction or, inside digitalWrite and its kin, the call that led there.
  Origin origin() const;

  // How often the firmware began again by jumping to address 0.
  std::int64_t restarts() const { return restarts_; }

 private:
  struct Call {
    int stack_pointer;
    Origin origin;
  };

  void note_move(int stack_pointer);
  void note_new_stack();

  Mcu& mcu_;
  std::vector<bool> in_pin_function_;  // by address
  std::vector<Call> calls_;
  Origin start_up_code_ = kNoOrigin;  // the instruction that first sets the stack pointer
  bool just_reset_ = false;
  std::int64_t restarts_ = 0;
};

}  // namespace ledsim::avr
