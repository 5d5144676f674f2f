// The RC oscillator as arithmetic: nothing ticks, and rounding never accumulates.
#pragma once

#include <cstdint>

#include "ledsim/chip_spec.h"

namespace ledsim {

class Oscillator {
 public:
  Oscillator(std::int64_t hertz, Picoseconds power_on)
      : hertz_(hertz), whole_(kSecond / hertz), remainder_(kSecond % hertz), power_on_(power_on) {}

  // Rounded to the nearest picosecond. Whole seconds are taken out so that nothing overflows.
  Picoseconds time_of(std::int64_t cycle) const {
    const std::int64_t rest = cycle % hertz_;
    return power_on_ + cycle / hertz_ * kSecond + rest * whole_ + (rest * remainder_ + hertz_ / 2) / hertz_;
  }

  // Rounded down.
  std::int64_t cycles_in(Picoseconds span) const {
    return span / kSecond * hertz_ + span % kSecond / kMicrosecond * hertz_ / (kSecond / kMicrosecond);
  }

 private:
  std::int64_t hertz_;
  Picoseconds whole_;
  Picoseconds remainder_;
  Picoseconds power_on_;
};

}  // namespace ledsim
