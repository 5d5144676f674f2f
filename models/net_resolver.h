// One net's level, from the host's driver, the chip's open drain and a pull-up. Needs no SystemC.
//
//   host      drives 0 | lets go
//   chip                                   pulls low | lets go at t_PLZ
//   net       _________|______/^^^^^^^^^^^^\_________|___/^^^^^^
//                      |<---->|                      |<->|
//                      rise time                     what that exceeds the datasheet's by
//
// A driver moves the net at once, but a pull-up takes time. The chip's t_PLZ already holds the rise of the
// datasheet's 10 kOhm and 15 pF. The host driving 1 against the chip gives X, and with no pull-up a net
// floats.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "models/level.h"

namespace ledsim {

inline constexpr Picoseconds kNever = std::numeric_limits<Picoseconds>::max();

class NetResolver {
 public:
  // Call it when anything changes, and at rises_at(). `rise_time` is empty where nothing pulls up.
  Level resolve(Picoseconds now, Level host, bool chip_pulls_low,
                const std::optional<Picoseconds>& rise_time) {
    const bool chip_let_go = std::exchange(chip_pulled_low_, chip_pulls_low) && !chip_pulls_low;
    if (host != Level::kFloating)
      return settle(chip_pulls_low && host != Level::kLow ? Level::kUnknown : host);
    if (chip_pulls_low) return settle(Level::kLow);
    if (!rise_time) return settle(Level::kFloating);
    if (level_ == Level::kHigh || level_ == Level::kFloating) return settle(Level::kHigh);
    rises_at_ = std::min(rises_at_, now + (chip_let_go ? extra_rise_time(*rise_time) : *rise_time));
    return rises_at_ <= now ? settle(Level::kHigh) : level_ = Level::kLow;
  }

  // When the pull-up will have raised the net, or kNever.
  Picoseconds rises_at() const { return rises_at_; }

 private:
  Level settle(Level level) {
    rises_at_ = kNever;
    return level_ = level;
  }

  Level level_ = Level::kFloating;
  bool chip_pulled_low_ = false;
  Picoseconds rises_at_ = kNever;
};

}  // namespace ledsim
