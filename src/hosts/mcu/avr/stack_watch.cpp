#include "hosts/mcu/avr/stack_watch.h"

#include <fmt/format.h>

#include <utility>

namespace ledsim::mcu::avr {
namespace {

// avr-libc's start-up code sets the stack pointer within its first few instructions.
constexpr Cycle kStartUpCycles = 12;

}  // namespace

StackWatch::StackWatch(Mcu& mcu, const Symbols& symbols, RunRecord& record)
    : mcu_(mcu), symbols_(symbols), record_(record) {
  mcu.hook_write(R_SPL, [this](std::uint8_t low) {
    mcu_.data(R_SPL) = low;
    if (mcu_.opcode().is_out()) note_new_stack();
  });
  // A push or a call writes the high byte last. OUT may leave any value between its two writes.
  mcu.hook_write(R_SPH, [this](std::uint8_t high) {
    mcu_.data(R_SPH) = high;
    if (!mcu_.opcode().is_out()) note_move(high << 8 | mcu_.data(R_SPL));
  });
  mcu.hook_reset([this] {
    just_reset_ = true;
    record_.add_restart(RestartCause::kWatchdog, mcu_.clock().time_of(mcu_.cycle()), mcu_.reset_origin());
  });
}

Origin StackWatch::origin() const {
  Origin origin = mcu_.origin();
  for (auto call = calls_.rbegin(); call != calls_.rend(); ++call) {
    if (!symbols_.in_pin_function(origin)) break;
    origin = call->origin;
  }
  return origin;
}

void StackWatch::note_move(int stack_pointer) {
  if (stack_pointer < mcu_.core().ioend)
    mcu_.crash("stack overflow: the stack has used up all of RAM", mcu_.origin());
  const bool calls = mcu_.opcode().is_call();
  while (!calls_.empty() && calls_.back().stack_pointer < stack_pointer + (calls ? 1 : 0)) calls_.pop_back();
  if (calls) calls_.push_back({stack_pointer, mcu_.origin()});
}

void StackWatch::note_new_stack() {
  if (mcu_.cycle() <= kStartUpCycles) {
    start_up_code_ = mcu_.origin();
    return;
  }
  if (mcu_.origin() != start_up_code_ || std::exchange(just_reset_, false)) return;
  const avr_int_table_t& interrupts = mcu_.core().interrupts;
  if (interrupts.running_ptr == 0) {
    record_.add_restart(RestartCause::kJumpToReset, mcu_.clock().time_of(mcu_.cycle()), kNoOrigin);
    return;
  }
  mcu_.crash(
      fmt::format("interrupt vector {} led back to the start-up code, as it does when it has no handler",
                  interrupts.running[interrupts.running_ptr - 1]->vector),
      mcu_.origin());
}

}  // namespace ledsim::mcu::avr
