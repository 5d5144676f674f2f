#include "hosts/mcu/avr/stack_watch.h"

#include <fmt/format.h>

#include <utility>

#include "hosts/mcu/avr/decode.h"
#include "hosts/mcu/avr/toolchain.h"

namespace ledsim::mcu::avr {
namespace {

// avr-libc's start-up code sets the stack pointer within its first few instructions.
constexpr Cycle kStartUpCycles = 12;

int end_of_variables(const CodeMap& code, const avr_t& core) {
  return static_cast<int>(code.end_of_variables(kRamInFile, kRamInFile + core.ramend) - kRamInFile);
}

// A function makes room for its locals with OUT SPH, r29; OUT SREG, r0; OUT SPL, r28.
bool moves_stack_for_locals(const avr_t& core) {
  return core.pc >= 4 && opcode_at(core, core.pc - 4).word == 0xBFDE &&
         opcode_at(core, core.pc).word == 0xBFCD;
}

}  // namespace

StackWatch::StackWatch(Mcu& mcu, const Symbols& symbols, RunRecord& record)
    : mcu_(mcu),
      symbols_(symbols),
      record_(record),
      exits_(mcu.core(), symbols.code()),
      variables_end_(end_of_variables(symbols.code(), mcu.core())) {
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
    note_restart(RestartCause::kWatchdog, symbols_.users_origin(calls_.chain(mcu_.reset_origin())));
  });
}

Origin StackWatch::origin() const {
  Origin origin = mcu_.origin();
  for (std::size_t back = 0; back < calls_.depth() && symbols_.in_pin_function(origin); ++back) {
    origin = calls_.call(back);
  }
  return origin;
}

void StackWatch::note_move(int stack_pointer) {
  if (stack_pointer < mcu_.core().ioend) {
    mcu_.crash("stack overflow: the stack has used up all of RAM", mcu_.origin());
  }
  if (stack_pointer + 1 < variables_end_) note_depth(stack_pointer);
  const Opcode opcode = mcu_.opcode();
  // abort() or exit() can lie straight after the call, which then looks like making room on the stack.
  if (opcode.is_call() || opcode.makes_stack_room()) note_call();
  calls_.note_move(stack_pointer, opcode, mcu_.origin());
}

void StackWatch::note_depth(int stack_pointer) {
  const ElfSymbol* last =
      symbols_.code().variable_at(kRamInFile + static_cast<std::uint64_t>(variables_end_ - 1));
  record_.add_fault({Rule::kStackOverflow, mcu_.clock().time_of(mcu_.cycle()),
                     symbols_.users_origin(calls_.chain(mcu_.origin())),
                     fmt::format("The stack grew down to {:#06x}, over the variable {}.", stack_pointer + 1,
                                 source_name(last->name))});
  variables_end_ = 0;
}

void StackWatch::note_call() {
  const std::uint32_t caller = address_of(mcu_.origin());
  const std::uint32_t callee = destination(mcu_.core(), caller).value_or(0);
  if (callee == 0) call_to_reset_ = mcu_.origin();
  const std::optional<std::string> failure = exits_.failure_of_call(mcu_.core(), callee);
  if (!failure) return;
  // With __ASSERT_USE_STDERR, assert() reaches abort() through a function that prints.
  const ElfSymbol* function = symbols_.code().code_at(caller);
  const bool inside_assert = function != nullptr && function->name == "__assert" && calls_.depth() > 0;
  mcu_.crash(*failure, inside_assert ? calls_.call(0) : mcu_.origin());
}

void StackWatch::note_restart(RestartCause cause, Origin origin) {
  record_.add_restart(cause, mcu_.clock().time_of(mcu_.cycle()), origin);
  calls_ = {};
}

void StackWatch::note_new_stack() {
  if (mcu_.cycle() <= kStartUpCycles) {
    start_up_code_ = mcu_.origin();
    return;
  }
  if (mcu_.origin() != start_up_code_) {
    // Any other move is a switch between the stacks of tasks, which are variables.
    if (!moves_stack_for_locals(mcu_.core())) variables_end_ = 0;
    const int stack_pointer = mcu_.data(R_SPH) << 8 | mcu_.data(R_SPL);
    if (stack_pointer + 1 < variables_end_) note_depth(stack_pointer);
    return;
  }
  if (std::exchange(just_reset_, false)) return;
  const avr_int_table_t& interrupts = mcu_.core().interrupts;
  if (interrupts.running_ptr == 0) {
    note_restart(RestartCause::kJumpToReset, std::exchange(call_to_reset_, kNoOrigin));
    return;
  }
  mcu_.crash(
      fmt::format("interrupt vector {} led back to the start-up code, as it does when it has no handler",
                  interrupts.running[interrupts.running_ptr - 1]->vector),
      mcu_.origin());
}

}  // namespace ledsim::mcu::avr
