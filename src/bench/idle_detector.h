// Spots the spells in which the host leaves the bus alone for long enough to be worth skipping.
#pragma once

#include <algorithm>
#include <functional>

#include "models/net_resolver.h"

namespace ledsim {

class IdleDetector {
 public:
  using Listener = std::function<void(Picoseconds from, Picoseconds until)>;

  void listen(Picoseconds shortest, Listener listener) {
    shortest_ = shortest;
    listener_ = std::move(listener);
  }

  // The host has made all its changes up to `horizon`. What it does later is not known yet.
  void set_horizon(Picoseconds horizon) { horizon_ = horizon; }

  void look_ahead(Picoseconds now, Picoseconds next_change) const {
    const Picoseconds until = std::min(next_change, horizon_);
    if (until - now >= shortest_) listener_(now, until);
  }

 private:
  Picoseconds horizon_ = 0;
  Picoseconds shortest_ = kNever;
  Listener listener_;
};

}  // namespace ledsim
