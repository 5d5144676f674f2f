#include "hosts/capture/sigrok_ticks.h"

#include "hosts/capture/times.h"

namespace ledsim::capture {

SigrokTicks::SigrokTicks(std::int64_t rate_hz) : rate_hz_(rate_hz) {
  while (ticks_per_second_ < rate_hz) ticks_per_second_ *= 1000;
}

// sigrok's own arithmetic. Its floating point can land just under a whole number, and so lose a tick.
std::int64_t SigrokTicks::ticks_written_for(std::int64_t sample) const {
  return static_cast<std::int64_t>(static_cast<double>(sample) / static_cast<double>(rate_hz_) *
                                   static_cast<double>(ticks_per_second_));
}

std::optional<std::int64_t> SigrokTicks::sample_at(std::int64_t ticks) {
  if (!last_sample_) adds_periods_ = ticks != 0;
  if (adds_periods_) {
    if (ticks % truncated_period() != 0) return std::nullopt;
    return last_sample_ = ticks / truncated_period() - 1;
  }
  auto sample =
      static_cast<std::int64_t>((WideInt{ticks} * rate_hz_ + ticks_per_second_ - 1) / ticks_per_second_);
  // Where a tick is a whole sample, as at 1 MHz, a lost tick gives a row the time of the sample before it.
  const bool is_ruled_out = sample == last_sample_ || ticks_written_for(sample) != ticks;
  if (is_ruled_out && ticks_written_for(sample + 1) == ticks) ++sample;
  return last_sample_ = sample;
}

}  // namespace ledsim::capture
