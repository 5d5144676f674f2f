// Figures and commands in words. No rounding may hide a violation.
#include "models/format.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

TEST(Format, ATimeKeepsEveryDigit) {
  EXPECT_EQ(format_time(1), "0.001 ns");
  EXPECT_EQ(format_time(999'999), "999.999 ns");
  EXPECT_EQ(format_time(kMicrosecond), "1 us");
  EXPECT_EQ(format_time(-20 * kMillisecond), "-20 ms");
  EXPECT_EQ(format_time(kSecond + 1), "1.000000000001 s");
}

TEST(Format, AMomentIsRoundedToWhatAPersonReads) {
  EXPECT_EQ(format_moment(999'999), "999.999 ns");
  EXPECT_EQ(format_moment(-54'660'500), "-54.661 us");
  EXPECT_EQ(format_moment(9'262'499'999), "9.262 ms");
  EXPECT_EQ(format_moment(3'000'124'600'000), "3.000125 s");
}

TEST(Format, AnIntervalIsNeverRoundedOntoItsLimit) {
  EXPECT_EQ(format_interval(6'362'363, kMicrosecond), "6.362 us");
  EXPECT_EQ(format_interval(999'999, kMicrosecond), "999.999 ns");
  EXPECT_EQ(format_interval(1'000'012, kMicrosecond), "1.00001 us");
  EXPECT_EQ(format_interval(-6'362'363, kMicrosecond), "-6.362 us");
}

TEST(Format, AFrequencyTakesTheLargestUnitThatFits) {
  EXPECT_EQ(format_frequency(999), "999 Hz");
  EXPECT_EQ(format_frequency(427'500), "427.5 kHz");
  EXPECT_EQ(format_frequency(1'000'000), "1 MHz");
  EXPECT_EQ(format_frequency(1'000'000'000), "1 GHz");
}

TEST(Format, ACommandsWordsFollowItsBits) {
  const ChipSpec& chip = *find_chip("gn1623");
  const std::vector<std::pair<std::uint8_t, const char*>> meanings = {
      {0x02, "6 grids"},   {0x40, "increment"}, {0x44, "fixed"},     {0x48, "test"}, {0x42, "keys"},
      {0x41, "forbidden"}, {0x83, "off"},       {0x8B, "on, 10/16"}, {0xCD, "0x0D"}};
  for (const auto& [byte, words] : meanings)
    EXPECT_THAT(format_command(chip, Command(chip, byte)), testing::HasSubstr(words));
}

}  // namespace
}  // namespace ledsim::test
