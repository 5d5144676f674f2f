// Recovers the sample numbers from the time column of sigrok's CSV.
#pragma once

#include <cstdint>
#include <optional>

namespace ledsim::capture {

// The column counts in the first of s, ms, us and ns that is no longer than a sample. At 24 MHz:
//
//   sample            0    1    2    3
//   sigrok 0.5       41   82  123  164    a truncated period is added before each row
//   later versions    0   41   83  125    each time is truncated
class SigrokTicks {
 public:
  explicit SigrokTicks(std::int64_t rate_hz);

  // Takes the rows in order. Empty for a time that sigrok 0.5 cannot have written.
  std::optional<std::int64_t> sample_at(std::int64_t ticks);
  std::int64_t truncated_period() const { return ticks_per_second_ / rate_hz_; }

 private:
  std::int64_t ticks_written_for(std::int64_t sample) const;

  std::int64_t rate_hz_;
  std::int64_t ticks_per_second_ = 1;
  bool adds_periods_ = false;
  std::optional<std::int64_t> last_sample_;
};

}  // namespace ledsim::capture
