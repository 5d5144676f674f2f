// A capture's offset from UTC may change, as when summer time ends. The figures are those of `date -d TIME
// +%s`.
#include <gtest/gtest.h>

#include "hosts/capture/times.h"

namespace ledsim::test {
namespace {

TEST(TimeZones, AnOffsetCountsWithItsSign) {
  const std::vector<std::pair<const char*, std::int64_t>> seconds_since_1970 = {
      {"2026-03-01T09:14:58Z", 1772356498},
      {"2026-03-01T09:14:58+05:30", 1772336698},
      {"2026-03-01T09:14:58-03:30", 1772369098}};
  for (const auto& [text, seconds] : seconds_since_1970)
    EXPECT_EQ(static_cast<std::int64_t>(capture::parse_iso_time(text).value_or(0) / kSecond), seconds)
        << text;
}

}  // namespace
}  // namespace ledsim::test
