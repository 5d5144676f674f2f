#include "avr/stack_watch.h"

#include <fmt/format.h>

#include <utility>

namespace ledsim::avr {
namespace {

// avr-libc's start-up code sets the stack pointer within its first few instructions.
constexpr Cycle kStartUpCycles = 12;

}  // namespace

StackWatch::StackWatch(Mcu& mcu) : mcu_(mcu) {
  mcu.hook_write(R_SPL, [this](std::uint8_t low) {
    mcu_.data(R_SPL) = low;
    if (mcu_.opcode().is_out()) note_new_stack();
  });
  // A push or a call writes the high byte last. OUT may leave any value between its two writes.
  mcu.hook_write(R_SPH, [this](std::uint8_t high) {
    mcu_.data(R_SPH) = high;
    if ((high << 8 | mcu_.data(R_SPL)) < mcu_.core().ioend && !mcu_.opcode().is_out()) {
      mcu_.crash("stack overflow: the stack has used up all of RAM");
    }
  });
  mcu.hook_reset([this] { just_reset_ = true; });
}

void StackWatch::note_new_stack() {
  if (mcu_.cycle() <= kStartUpCycles) {
    start_up_code_ = mcu_.origin();
    return;
  }
  if (mcu_.origin() != start_up_code_ || std::exchange(just_reset_, false)) return;
  const avr_int_table_t& interrupts = mcu_.core().interrupts;
  if (interrupts.running_ptr == 0) {
    ++restarts_;
    return;
  }
  mcu_.crash(
      fmt::format("interrupt vector {} led back to the start-up code, as it does when it has no handler",
                  interrupts.running[interrupts.running_ptr - 1]->vector));
}

}  // namespace ledsim::avr
