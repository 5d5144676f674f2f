// Follows the stack pointer, to know who called what, and to see the crashes and restarts of which an AVR
// gives no sign.
#pragma once

#include "hosts/mcu/avr/call_stack.h"
#include "hosts/mcu/avr/libc_exits.h"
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
  const CallStack& calls() const { return calls_; }
  // For a firmware that has halted.
  bool returned_from_main() const { return exits_.found() && calls_.depth() == 0; }

 private:
  void note_move(int stack_pointer);
  void note_depth(int stack_pointer);
  void note_call();
  void note_new_stack();
  void note_restart(RestartCause cause, Origin origin);

  Mcu& mcu_;
  const Symbols& symbols_;
  RunRecord& record_;
  LibcExits exits_;
  CallStack calls_;
  Origin start_up_code_ = kNoOrigin;  // the instruction that first sets the stack pointer
  Origin call_to_reset_ = kNoOrigin;  // a call to address 0 that has yet to reach it
  bool just_reset_ = false;
  int variables_end_;  // 0 where that is unknown, or the stack may lie among them on purpose
};

}  // namespace ledsim::mcu::avr
