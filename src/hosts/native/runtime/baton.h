// Passes the turn between ledsim and the user's program. Each read of a bus pin takes two passes, so the
// waiting side first spins a little, and only then sleeps until a byte comes over the socket.
#pragma once

#include <stdint.h>
#include <time.h>

namespace ledsim::channel {

enum Side : uint32_t { kProgram, kLedsim };

class Baton {
 public:
  explicit constexpr Baton(Side own) : own_(own) {}

  // True if the other side is asleep and must be sent its byte.
  bool pass(uint32_t& word) const {
    return (__atomic_exchange_n(&word, other(), __ATOMIC_ACQ_REL) & kAsleep) != 0;
  }

  // True if the turn came back. Otherwise the caller must wait for its byte.
  bool await(uint32_t& word) {
    if (spins_to_skip_ > 0) {
      --spins_to_skip_;
    } else if (spin(word)) {
      penalty_ /= 2;
      return true;
    } else {
      // Without a free core for each side, spinning only holds the other up.
      spins_to_skip_ = penalty_;
      penalty_ = penalty_ < kLargestPenalty ? 2 * penalty_ + 1 : penalty_;
    }
    uint32_t expected = other();
    return !__atomic_compare_exchange_n(&word, &expected, other() | kAsleep, false, __ATOMIC_ACQ_REL,
                                        __ATOMIC_ACQUIRE);
  }

 private:
  static constexpr uint32_t kAsleep = 2;
  static constexpr int kLargestPenalty = 255;
  static constexpr int64_t kSpinNanoseconds = 50000;

  static int64_t real_nanoseconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
  }

  uint32_t other() const { return own_ == kProgram ? kLedsim : kProgram; }

  bool spin(const uint32_t& word) const {
    for (const int64_t start = real_nanoseconds(); real_nanoseconds() - start < kSpinNanoseconds;) {
      if ((__atomic_load_n(&word, __ATOMIC_ACQUIRE) & ~kAsleep) == own_) return true;
    }
    return false;
  }

  Side own_;
  int penalty_ = 0;
  int spins_to_skip_ = 0;
};

}  // namespace ledsim::channel
