#include "hosts/mcu/cpu_clock.h"

#include <gtest/gtest.h>

#include "util/error.h"

namespace ledsim::mcu {
namespace {

TEST(CpuClock, CountsWholeAndBrokenPeriodsExactly) {
  EXPECT_EQ(CpuClock(16'000'000).time_of(3), 187'500);
  EXPECT_EQ(CpuClock(12'000'000).time_of(2), 166'666);
  constexpr Cycle kSecondsInLongestRun = kLongestRun / kSecond;
  EXPECT_EQ(CpuClock(11'059'200).time_of(11'059'200 * kSecondsInLongestRun), kLongestRun);
}

TEST(CpuClock, ACycleIsReachedAtItsTimeAndNotBefore) {
  for (const std::int64_t hertz : {1'000, 11'059'200, 16'000'000, 72'000'000}) {
    const CpuClock clock(hertz);
    for (const Cycle cycle : {1U, 2U, 3U, 4'000'000'001U}) {
      EXPECT_EQ(clock.last_cycle_by(clock.time_of(cycle)), cycle);
      EXPECT_EQ(clock.last_cycle_by(clock.time_of(cycle) - 1), cycle - 1);
    }
  }
}

TEST(CpuClock, TheOptionWinsOverTheKitWithinItsLimits) {
  const DevKit kit{"kit", "mcu", 8'000'000, "", 0};
  EXPECT_EQ(choose_clock(0, &kit).hertz(), 8'000'000);
  EXPECT_EQ(choose_clock(1'000, &kit).hertz(), 1'000);
  EXPECT_EQ(choose_clock(1'000'000'000, nullptr).hertz(), 1'000'000'000);
  for (const std::int64_t hertz : {0, 999, 1'000'000'001})
    EXPECT_THROW(choose_clock(hertz, nullptr), UserError);
}

}  // namespace
}  // namespace ledsim::mcu
