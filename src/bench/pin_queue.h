// The pin changes that a host has made ahead of the kernel's time.
#pragma once

#include <utility>
#include <vector>

#include "models/net_resolver.h"

namespace ledsim {

struct PinChange {
  Picoseconds time;
  Origin origin;
  Line line;
  Drive drive;
};

class PinQueue {
 public:
  // Times must not fall. It fills the entry in place, which is quicker than building one and copying it.
  void push(Picoseconds time, Line line, Drive drive, Origin origin) {
    PinChange& change = changes_.emplace_back();
    change.time = time;
    change.origin = origin;
    change.line = line;
    change.drive = drive;
  }

  std::size_t size() const { return changes_.size() - taken_; }
  Picoseconds next_time() const { return size() == 0 ? kNever : changes_[taken_].time; }
  // Valid until the next push() or tidy().
  const PinChange& take() { return changes_[taken_++]; }
  void clear() { taken_ = changes_.size(); }
  // Frees the room of what was taken.
  void tidy() {
    changes_.erase(changes_.begin(),
                   changes_.begin() + static_cast<std::ptrdiff_t>(std::exchange(taken_, 0)));
  }

 private:
  std::vector<PinChange> changes_;
  std::size_t taken_ = 0;
};

}  // namespace ledsim
