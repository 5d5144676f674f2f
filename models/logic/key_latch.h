// Collects the K pins during a key slot and holds the result for the host.
#pragma once

#include <cstdint>
#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim {

class KeyLatch {
 public:
  // Bit 0 of `k_pins` is K1.
  void sample(int ks, unsigned k_pins) {
    std::uint8_t& byte = sampled_[byte_of(ks)];
    byte = static_cast<std::uint8_t>((byte & ~(7U << shift_of(ks))) | (k_pins << shift_of(ks)));
  }
  void latch() { latched_ = sampled_; }
  const KeyBytes& bytes() const { return latched_; }

  static std::vector<Key> keys_in(const KeyBytes& bytes) {
    std::vector<Key> keys;
    for (int ks = 1; byte_of(ks) < bytes.size(); ++ks) {
      for (int k = 1; k <= 3; ++k) {
        if ((bytes[byte_of(ks)] >> (shift_of(ks) + k - 1) & 1) != 0) keys.push_back({ks, k});
      }
    }
    return keys;
  }

 private:
  static std::size_t byte_of(int ks) { return static_cast<std::size_t>(ks - 1) / 2; }
  static int shift_of(int ks) { return (ks - 1) % 2 * 3; }

  KeyBytes sampled_{};
  KeyBytes latched_{};
};

}  // namespace ledsim
