#include "hosts/mcu/avr/stack_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace ledsim::avr {
namespace {

// avr-libc's start-up code sets the stack pointer within its first few instructions.
constexpr Cycle kStartUpCycles = 12;

bool is_pin_function(std::string_view symbol) {
  constexpr std::array<std::string_view, 5> kNames = {"digitalRead", "digitalWrite", "pinMode", "shiftIn",
                                                      "shiftOut"};
  // The optimiser names its copies "digitalWrite.constprop.3".
  return std::count(kNames.begin(), kNames.end(), symbol.substr(0, symbol.find('.'))) != 0;
}

}  // namespace

StackWatch::StackWatch(Mcu& mcu, const Image& image) : mcu_(mcu) {
  bool inside = false;
  for (const auto& [address, symbol] : image.symbols) {
    in_pin_function_.resize(address, std::exchange(inside, is_pin_function(symbol)));
  }
  in_pin_function_.resize(image.flash.size(), inside);

  mcu.hook_write(R_SPL, [this](std::uint8_t low) {
    mcu_.data(R_SPL) = low;
    if (mcu_.opcode().is_out()) note_new_stack();
  });
  // A push or a call writes the high byte last. OUT may leave any value between its two writes.
  mcu.hook_write(R_SPH, [this](std::uint8_t high) {
    mcu_.data(R_SPH) = high;
    if (!mcu_.opcode().is_out()) note_move(high << 8 | mcu_.data(R_SPL));
  });
  mcu.hook_reset([this] { just_reset_ = true; });
}

Origin StackWatch::origin() const {
  Origin origin = mcu_.origin();
  for (auto call = calls_.rbegin(); call != calls_.rend(); ++call) {
    const std::uint32_t pc = Mcu::pc_of(origin);
    if (pc >= in_pin_function_.size() || !in_pin_function_[pc]) break;
    origin = call->origin;
  }
  return origin;
}

void StackWatch::note_move(int stack_pointer) {
  if (stack_pointer < mcu_.core().ioend) mcu_.crash("stack overflow: the stack has used up all of RAM");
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
    ++restarts_;
    return;
  }
  mcu_.crash(
      fmt::format("interrupt vector {} led back to the start-up code, as it does when it has no handler",
                  interrupts.running[interrupts.running_ptr - 1]->vector));
}

}  // namespace ledsim::avr
