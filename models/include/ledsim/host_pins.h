// The host's side of the bus, as any kind of host sees it. Needs no SystemC.
#pragma once

#include <cstdint>

#include "ledsim/chip_spec.h"

namespace ledsim {

// kPulledUp is an input with the MCU's own pull-up on.
enum class Drive : std::uint8_t { kLow, kHigh, kFloating, kUnknown, kPulledUp };

// Stands for the place in the host's code that touched a pin. Only that host can put it into words.
using Origin = std::uint32_t;
inline constexpr Origin kNoOrigin = 0;

// Every call carries its time, and times never run backwards. All lines start out floating.
class HostPins {
 public:
  virtual ~HostPins() = default;

  virtual void drive(Picoseconds time, Line line, Drive drive, Origin origin) = 0;

  // The level of the net. A `tentative` read is one of a whole port, which may be meant for another pin.
  virtual bool read(Picoseconds time, Line line, Origin origin, bool tentative) = 0;
};

}  // namespace ledsim
