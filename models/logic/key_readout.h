// Shifts the key bytes out on DOUT, each bit as late as the datasheet allows.
#pragma once

#include <deque>
#include <optional>

#include "ledsim/chip_spec.h"

namespace ledsim {

class KeyReadout {
 public:
  explicit KeyReadout(const BusLimits& limits) : t_pzl_(limits.t_pzl), t_plz_(limits.t_plz) {}

  void start(const KeyBytes& bytes) {
    bytes_ = bytes;
    next_bit_ = 0;
    active_ = true;
  }

  void stop() {
    active_ = pulls_low_ = false;
    pending_.clear();
  }

  void clock_fell(Picoseconds time) {
    const bool one = next_bit_ < bytes_.size() * 8 && (bytes_[next_bit_ / 8] >> (next_bit_ % 8) & 1) != 0;
    ++next_bit_;
    const Picoseconds due = time + (one ? t_plz_ : t_pzl_);
    // A 1 takes longer to appear than a 0. With a clock far too fast, the next bit is due first and replaces
    // it.
    while (!pending_.empty() && pending_.back().time >= due) pending_.pop_back();
    pending_.push_back({due, !one});
  }

  // Makes the changes due by `now`, and returns the time of the next.
  std::optional<Picoseconds> advance_to(Picoseconds now) {
    for (; !pending_.empty(); pending_.pop_front()) {
      if (pending_.front().time > now) return pending_.front().time;
      pulls_low_ = pending_.front().pulls_low;
    }
    return std::nullopt;
  }

  bool active() const { return active_; }
  bool pulls_low() const { return pulls_low_; }

 private:
  struct Change {
    Picoseconds time;
    bool pulls_low;
  };

  Picoseconds t_pzl_;
  Picoseconds t_plz_;
  KeyBytes bytes_{};
  std::size_t next_bit_ = 0;
  bool active_ = false;
  bool pulls_low_ = false;
  std::deque<Change> pending_;
};

}  // namespace ledsim
