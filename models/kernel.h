// Converts between SystemC's types and ours.
#pragma once

#include <cmath>
#include <systemc>

#include "ledsim/chip_spec.h"
#include "models/level.h"

namespace ledsim {

// Indexed by the values that IEEE 1666 gives sc_logic.
inline Level to_level(const sc_dt::sc_logic& value) {
  static_assert(sc_dt::Log_0 == 0 && sc_dt::Log_1 == 1 && sc_dt::Log_Z == 2 && sc_dt::Log_X == 3);
  static constexpr Level kLevels[] = {Level::kLow, Level::kHigh, Level::kFloating, Level::kUnknown};
  return kLevels[value.value()];
}

inline sc_dt::sc_logic to_logic(Level level) {
  switch (level) {
    case Level::kLow: return {sc_dt::Log_0};
    case Level::kHigh: return {sc_dt::Log_1};
    case Level::kFloating: return {sc_dt::Log_Z};
    case Level::kUnknown: break;
  }
  return {sc_dt::Log_X};
}

// SystemC's time in picoseconds, whatever resolution the user's bench has set.
class KernelClock {
 public:
  // Call it once the resolution is final: during simulation or at the end of elaboration.
  void calibrate() {
    const double resolution = sc_core::sc_get_time_resolution().to_seconds() * 1e12;
    ticks_per_ps_ = resolution < 0.5 ? static_cast<std::uint64_t>(std::llround(1 / resolution)) : 1;
    ps_per_tick_ = resolution > 2 ? static_cast<std::uint64_t>(std::llround(resolution)) : 1;
  }

  Picoseconds now() const {
    const std::uint64_t ticks = context_->time_stamp().value();
    return static_cast<Picoseconds>(ticks_per_ps_ == 1 ? ticks * ps_per_tick_ : ticks / ticks_per_ps_);
  }

  // Rounded up to the resolution, so that waiting for it reaches `time`.
  sc_core::sc_time delay_until(Picoseconds time) const {
    const auto span = static_cast<std::uint64_t>(time - now());
    return sc_core::sc_time::from_value(ps_per_tick_ == 1 ? span * ticks_per_ps_
                                                          : (span + ps_per_tick_ - 1) / ps_per_tick_);
  }

 private:
  const sc_core::sc_simcontext* context_ = sc_core::sc_get_curr_simcontext();
  std::uint64_t ticks_per_ps_ = 1;
  std::uint64_t ps_per_tick_ = 1;
};

}  // namespace ledsim
