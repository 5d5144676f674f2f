// Collects the K pins during a key slot and holds the result for the host.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim {

class KeyLatch {
 public:
  explicit KeyLatch(const ChipSpec& chip);

  // Bit 0 of `closed` is the key between this KS line and K1.
  void sample(int ks, unsigned closed) {
    unsigned& line = sampled_.at(static_cast<std::size_t>(ks - 1));
    changed_ = changed_ || line != closed;
    line = closed;
  }
  void latch() {
    if (changed_) latch_changes();
  }

  const KeyBytes& bytes() const { return bytes_; }

 private:
  void latch_changes();

  const ChipSpec* chip_;
  std::array<unsigned, 2 * KeyBytes{}.size()> sampled_{};  // by KS line
  bool changed_ = false;
  std::vector<Key> keys_;  // the one held longest comes first
  KeyBytes bytes_;
};

}  // namespace ledsim
