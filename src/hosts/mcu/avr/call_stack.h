// The calls that have not returned, worked out from the moves of the stack pointer.
#pragma once

#include <vector>

#include "hosts/mcu/avr/opcode.h"
#include "ledsim/host_pins.h"

namespace ledsim::mcu::avr {

class CallStack {
 public:
  // The instruction at `origin` has left the stack pointer at this value.
  void note_move(int stack_pointer, Opcode opcode, Origin origin) {
    const bool calls = opcode.is_call();
    while (!calls_.empty() && calls_.back().stack_pointer < stack_pointer + (calls ? 1 : 0))
      calls_.pop_back();
    if (calls) calls_.push_back({stack_pointer, origin});
  }

  std::size_t depth() const { return calls_.size(); }
  // 0 is the latest call.
  Origin call(std::size_t back) const { return calls_[calls_.size() - 1 - back].origin; }

  // `innermost`, and then each call that led to it.
  std::vector<Origin> chain(Origin innermost) const {
    std::vector<Origin> origins = {innermost};
    for (std::size_t back = 0; back < depth(); ++back) origins.push_back(call(back));
    return origins;
  }

 private:
  struct Call {
    int stack_pointer;
    Origin origin;
  };

  std::vector<Call> calls_;
};

}  // namespace ledsim::mcu::avr
