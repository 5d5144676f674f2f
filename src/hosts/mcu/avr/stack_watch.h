// Follows the stack pointer, to know who called what and to see the crashes that an AVR takes in silence.
#pragma once

#include "hosts/mcu/avr/mcu.h"
#include "hosts/mcu/run_record.h"

namespace ledsim::mcu::avr {

class StackWatch {
 public:
  StackWatch(Mcu& mcu, const Symbols& symbols, RunRecord& record);
  StackWatch(const StackWatch&) = delete;
  StackWatch& operator=(const StackWatch&) = delete;

  // The current instruction or, inside digitalWrite and its kin, the call that led there.
  Origin origin() const;

 private:
  struct Call {
    int stack_pointer;
    Origin origin;
  };

  void note_move(int stack_pointer);
  void note_new_stack();

  Mcu& mcu_;
  const Symbols& symbols_;
  RunRecord& record_;
  std::vector<Call> calls_;
  Origin start_up_code_ = kNoOrigin;  // the instruction that first sets the stack pointer
  bool just_reset_ = false;
};

}  // namespace ledsim::mcu::avr
