// The level of a net, and of the bus's three. Needs no SystemC.
#pragma once

#include <cstdint>

#include "ledsim/host_pins.h"

namespace ledsim {

enum class Level : std::uint8_t { kLow, kHigh, kFloating, kUnknown };

constexpr bool is_known(Level level) { return level == Level::kLow || level == Level::kHigh; }
constexpr Level level_of(bool high) { return high ? Level::kHigh : Level::kLow; }

constexpr char to_char(Level level) {
  switch (level) {
    case Level::kLow: return '0';
    case Level::kHigh: return '1';
    case Level::kFloating: return 'Z';
    case Level::kUnknown: break;
  }
  return 'X';
}

// What a driver puts on a net, leaving pull-ups aside.
constexpr Level driven_level(Drive drive) {
  switch (drive) {
    case Drive::kLow: return Level::kLow;
    case Drive::kHigh: return Level::kHigh;
    case Drive::kUnknown: return Level::kUnknown;
    case Drive::kFloating:
    case Drive::kPulledUp: break;
  }
  return Level::kFloating;
}

constexpr Drive drive_for(Level level) {
  switch (level) {
    case Level::kLow: return Drive::kLow;
    case Level::kHigh: return Drive::kHigh;
    case Level::kFloating: return Drive::kFloating;
    case Level::kUnknown: break;
  }
  return Drive::kUnknown;
}

// The levels of a SEG and a GRID pin that are on.
constexpr Level segment_on_level(OutputPolarity polarity) {
  return level_of(polarity == OutputPolarity::kSegmentsSource);
}
constexpr Level grid_on_level(OutputPolarity polarity) {
  return level_of(polarity == OutputPolarity::kSegmentsSink);
}

// Aligned to four bytes so that the compiler copies it as one word, which happens on every edge.
struct alignas(4) BusLevels {
  Level stb = Level::kFloating;
  Level clk = Level::kFloating;
  Level data = Level::kFloating;

  bool operator==(const BusLevels& other) const {
    return stb == other.stb && clk == other.clk && data == other.data;
  }
};

}  // namespace ledsim
