#include "driver/sweep.h"

#include <algorithm>

namespace ledsim {
namespace {

// Only calls quicker than 50 ns can outrun this, and only on a bus far beyond its 1 MHz.
constexpr BusBudget kFullBudget = {200'000, 20};
// Most faults show in the first few frames.
constexpr BusBudget kShortBudget = {20'000, 0};

}  // namespace

SweepAnswer sweep(Picoseconds duration, Picoseconds slowest,
                  const std::function<TrialOutcome(const Trial&)>& run) {
  const Trial quickest_trial = {kQuickestGpioTime, duration, kFullBudget};
  const TrialOutcome quickest = run(quickest_trial);

  // Slow calls use up the run, so it is made longer, to reach all the code that the quickest trial did.
  const auto trial_at = [&](Picoseconds gpio_time, BusBudget budget) {
    const std::int64_t calls =
        std::clamp<std::int64_t>(quickest.pin_calls, 0, (kLongestRun - duration) / gpio_time);
    return Trial{gpio_time, duration + calls * gpio_time, budget};
  };
  const auto passes = [&](Picoseconds gpio_time, BusBudget budget) {
    return run(trial_at(gpio_time, budget)).passed;
  };
  const auto bisect = [&](Picoseconds failing, BusBudget budget) {
    Picoseconds passing = slowest;
    while (passing - failing > kNanosecond) {
      const Picoseconds middle = (failing + passing) / 2 / kNanosecond * kNanosecond;
      (passes(middle, budget) ? passing : failing) = middle;
    }
    return passing;
  };

  if (!passes(slowest, kFullBudget)) return {std::nullopt, trial_at(slowest, kFullBudget), quickest};
  Picoseconds safe = 0;
  if (quickest.passed) {
    // Code that waits for a tick of micros() can fail only because its calls are slower.
    if (passes(kDefaultGpioTime, kFullBudget)) return {kQuickestGpioTime, quickest_trial, quickest};
    safe = bisect(kDefaultGpioTime, kFullBudget);
  } else {
    safe = bisect(0, kShortBudget);
    if (safe < slowest && !passes(safe, kFullBudget)) safe = bisect(safe, kFullBudget);
  }
  return {safe, safe > kNanosecond ? trial_at(safe - kNanosecond, kFullBudget) : quickest_trial, quickest};
}

}  // namespace ledsim
