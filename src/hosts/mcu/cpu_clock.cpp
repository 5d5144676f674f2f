#include "hosts/mcu/cpu_clock.h"

#include <fmt/format.h>

#include "models/format.h"
#include "util/error.h"

namespace ledsim::mcu {
namespace {

constexpr std::int64_t kSlowestClock = 1'000;
constexpr std::int64_t kFastestClock = 1'000'000'000;

using Wide = __int128;

}  // namespace

Picoseconds CpuClock::time_of(Cycle cycle) const {
  if (whole_period_ != 0) return static_cast<Picoseconds>(cycle) * whole_period_;
  return static_cast<Picoseconds>(Wide{cycle} * kSecond / hertz_);
}

Cycle CpuClock::last_cycle_by(Picoseconds time) const {
  return static_cast<Cycle>((Wide{time + 1} * hertz_ - 1) / kSecond);
}

CpuClock choose_clock(std::int64_t hertz, const DevKit* kit) {
  if (hertz == 0) {
    if (kit != nullptr) return CpuClock(kit->clock_hz);
    throw UserError("the CPU's clock decides every interval: add --clock, as in --clock 16MHz, or --board");
  }
  if (hertz < kSlowestClock || hertz > kFastestClock) {
    throw UserError("--clock", fmt::format("{} is outside {} to {}", format_frequency(hertz),
                                           format_frequency(kSlowestClock), format_frequency(kFastestClock)));
  }
  return CpuClock(hertz);
}

}  // namespace ledsim::mcu
