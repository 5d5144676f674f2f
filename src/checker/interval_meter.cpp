#include "checker/interval_meter.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace ledsim {
namespace {

std::int64_t divide_up(std::int64_t a, std::int64_t b) { return (a + b - 1) / b; }

}  // namespace

IntervalMeter::IntervalMeter(Rule rule, Picoseconds limit, std::optional<std::int64_t> sample_rate_hz)
    : rule_(rule), limit_(limit), fails_up_to_(limit - 1), passes_from_(limit) {
  if (!sample_rate_hz) return;
  const std::int64_t rate = *sample_rate_hz;
  if (rate < 1 || rate > kSecond)
    throw std::invalid_argument("the sample rate must be from 1 Hz to 1000 GHz");
  sample_period_ = divide_up(kSecond, rate);
  fails_up_to_ = limit - sample_period_;
  passes_from_ = limit + sample_period_;
  if (kSecond % rate == 0 && sample_period_ % kNanosecond == 0) return;

  // Files round times that are multiples of a period such as 41.667 ns. So an interval within 1 ns of a whole
  // number of samples counts as exactly that number.
  const Picoseconds rounding = std::min(kNanosecond, sample_period_ / 4);
  const std::int64_t failing_samples = limit * rate / kSecond - 1;
  const std::int64_t passing_samples = divide_up(limit * rate, kSecond) + 1;
  if (failing_samples >= 0)
    fails_up_to_ = std::max(fails_up_to_, failing_samples * kSecond / rate + rounding);
  passes_from_ = std::min(passes_from_, passing_samples * kSecond / rate - rounding);
}

bool IntervalMeter::judge_short(Picoseconds interval) {
  if (interval <= fails_up_to_) {
    ++violations_;
    return true;
  }
  ++inconclusive_;
  // No rate can settle an interval that equals the limit. For one measured so, propose four times the rate.
  const Picoseconds distance = std::abs(interval - limit_);
  nearest_to_limit_ =
      std::min(nearest_to_limit_, distance <= kNanosecond ? sample_period_ / 2 + 1 : distance);
  return false;
}

TimingResult IntervalMeter::result() const {
  TimingResult result{rule_, limit_, std::nullopt, checks_, violations_, inconclusive_, 0};
  if (checks_ > 0) result.worst = worst_;
  if (inconclusive_ > 0) {
    // Two samples must fit between the interval and the limit: a new measurement may itself be one out.
    constexpr std::int64_t kMegahertz = 1'000'000;
    const Picoseconds distance = std::min(nearest_to_limit_, limit_);
    result.settling_rate_hz = divide_up(2 * kSecond / distance, kMegahertz) * kMegahertz;
  }
  return result;
}

}  // namespace ledsim
