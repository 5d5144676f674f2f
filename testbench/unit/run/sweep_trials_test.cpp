// Which trials a sweep makes of a made-up driver, as docs/driver.md tells it.
#include <gmock/gmock.h>

#include "run/sweep.h"

namespace ledsim::test {
namespace {

constexpr Picoseconds kSlowest = 2 * kMicrosecond;

struct FakeDriver {
  SweepAnswer swept(Picoseconds duration = kMillisecond) {
    return sweep(duration, kSlowest, [this](const Trial& trial) {
      trials.push_back(trial);
      return TrialOutcome{passes(trial.gpio_time), false, pin_calls, times_itself};
    });
  }

  std::function<bool(Picoseconds gpio_time)> passes;
  std::int64_t pin_calls = 0;
  bool times_itself = false;
  std::vector<Trial> trials = {};
};

TEST(SweepTrials, AnySpeedIsSafeOnlyAfterTheQuickestTheUsualAndTheSlowest) {
  FakeDriver driver{[](Picoseconds) { return true; }};
  const SweepAnswer answer = driver.swept();
  EXPECT_EQ(answer.safe_gpio_time, kQuickestGpioTime);
  EXPECT_EQ(answer.telling_trial.gpio_time, 1);
  std::vector<Picoseconds> times;
  for (const Trial& trial : driver.trials) times.insert(times.end(), trial.gpio_time);
  EXPECT_THAT(times, testing::IsSupersetOf<Picoseconds>({1, 50 * kNanosecond, kSlowest}));
}

TEST(SweepTrials, AFailureAtTheSlowestAloneLeavesNoSafeTime) {
  const SweepAnswer answer = FakeDriver{[](Picoseconds time) { return time < kSlowest; }}.swept();
  EXPECT_EQ(answer.safe_gpio_time, std::nullopt);
  EXPECT_EQ(answer.telling_trial.gpio_time, kSlowest);
  EXPECT_TRUE(answer.quickest.passed);
}

TEST(SweepTrials, SlowOnesLastLongEnoughForEveryCallOfTheQuickest) {
  FakeDriver driver{[](Picoseconds time) { return time >= 400 * kNanosecond; }, 5000};
  EXPECT_EQ(driver.swept().safe_gpio_time, 400 * kNanosecond);
  for (const Trial& trial : driver.trials)
    EXPECT_EQ(trial.duration, kMillisecond + (trial.gpio_time == 1 ? 0 : 5000 * trial.gpio_time));
}

TEST(SweepTrials, NoneOutlastsTheClock) {
  FakeDriver driver{[](Picoseconds) { return true; }, std::numeric_limits<std::int64_t>::max()};
  driver.swept(kLongestRun - kSecond);
  EXPECT_THAT(driver.trials,
              testing::Each(testing::Field(&Trial::duration,
                                           testing::AllOf(testing::Gt(0), testing::Le(kLongestRun)))));
}

TEST(SweepTrials, CodeThatReadsMicrosIsTriedEveryTenNanoseconds) {
  for (Picoseconds bad = 10 * kNanosecond; bad < kMicrosecond; bad += 10 * kNanosecond) {
    const SweepAnswer answer = FakeDriver{[=](Picoseconds time) { return time != bad; }, 0, true}.swept();
    EXPECT_EQ(answer.safe_gpio_time, bad + kNanosecond);
    EXPECT_EQ(answer.telling_trial.gpio_time, bad);
  }
}

SweepAnswer sweep_of(const std::function<bool(const Trial&)>& passes) {
  return sweep(kMillisecond, 2 * kMicrosecond, [&](const Trial& trial) {
    return TrialOutcome{passes(trial), false, 0};
  });
}

TEST(Sweep, FindsEveryThresholdToTheNanosecond) {
  for (Picoseconds safe = kNanosecond; safe <= 2 * kMicrosecond; safe += kNanosecond) {
    const SweepAnswer answer = sweep_of([&](const Trial& trial) { return trial.gpio_time >= safe; });
    ASSERT_EQ(answer.safe_gpio_time, safe);
    ASSERT_EQ(answer.telling_trial.gpio_time, std::max<Picoseconds>(safe - kNanosecond, 1));
  }
  EXPECT_EQ(sweep_of([](const Trial&) { return true; }).safe_gpio_time, kQuickestGpioTime);
  EXPECT_EQ(sweep_of([](const Trial&) { return false; }).safe_gpio_time, std::nullopt);
}

TEST(Sweep, AFaultBeyondTheShortTrialsStillCounts) {
  const auto passes = [](const Trial& trial) {
    return trial.gpio_time >= (trial.budget.calls < 100'000 ? 100 : 700) * kNanosecond;
  };
  EXPECT_EQ(sweep_of(passes).safe_gpio_time, 700 * kNanosecond);
}

TEST(Sweep, PassingAtTheQuickestIsNotEnough) {
  const auto passes = [](const Trial& trial) {
    return trial.gpio_time == 1 || trial.gpio_time >= 300 * kNanosecond;
  };
  EXPECT_EQ(sweep_of(passes).safe_gpio_time, 300 * kNanosecond);
}

}  // namespace
}  // namespace ledsim::test
