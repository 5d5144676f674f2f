// Keeps the first instants of a run's traffic, from which the hints are worked out.
#pragma once

#include <vector>

#include "models/level.h"

namespace ledsim {

class TrafficSample {
 public:
  bool full() const { return instants_.size() >= kMostInstants; }

  // A later call for the same time replaces the earlier one.
  void note(Picoseconds now, BusLevels levels) {
    if (last_kept_at_ == now) instants_.pop_back();
    const bool changed = instants_.empty() || !(instants_.back() == levels);
    if (changed) instants_.push_back(levels);
    last_kept_at_ = changed ? now : -1;
  }

  // The levels at the end of each instant that changed any.
  const std::vector<BusLevels>& instants() const { return instants_; }

 private:
  static constexpr std::size_t kMostInstants = 16384;

  std::vector<BusLevels> instants_;
  Picoseconds last_kept_at_ = -1;
};

}  // namespace ledsim
