// Working out an analyser's sample rate from the times in its export.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <random>

#include "support/recordings.h"

namespace ledsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::int64_t kMegahertz = 1'000'000;
const std::string kHeader = "Time [s],STB,CLK,DIO,LED\n";

using TimeFormat = std::function<std::string(long double seconds)>;

TimeFormat with_decimals(int decimals, long double offset = 0) {
  return [=](long double seconds) { return fmt::format("{:.{}f}", seconds + offset, decimals); };
}

// Rows in which CLK changes, at uneven steps of whole samples, with a long rest now and then.
std::string clock_rows(long double rate_hz, int rows, const TimeFormat& format, long double start = 0) {
  std::mt19937 random(1623);
  std::string text;
  std::int64_t sample = 0;
  for (int row = 0; row < rows; ++row) {
    text += fmt::format("{},1,{},1,0\n", format(start + static_cast<long double>(sample) / rate_hz), row % 2);
    sample += static_cast<std::int64_t>(row % 50 == 49 ? 5000 + random() % 5000 : 10 + random() % 20);
  }
  return text;
}

std::optional<std::int64_t> rate_of(const std::string& file) { return read_back(file).info.sample_rate_hz; }

TEST(SampleRate, IsFoundInTimesRoundedToNanoseconds) {
  for (const std::int64_t rate :
       {25'000, 500'000, 1'000'000, 3'000'000, 6'250'000, 12'000'000, 16'000'000, 24'000'000, 48'000'000,
        80'000'000, 100'000'000, 120'000'000, 500'000'000}) {
    for (const int rows : {40, 3000}) {
      const CaptureInfo info = read_back(kHeader + clock_rows(rate, rows, with_decimals(9))).info;
      EXPECT_EQ(info.sample_rate_hz, rate) << rows;
      EXPECT_TRUE(info.sample_rate_inferred);
      EXPECT_THAT(info.doubts, IsEmpty());
    }
  }
}

TEST(SampleRate, NeedNotBeARoundNumber) {
  for (const long double rate : {14'745'600.0L, 48e6L / 7, 1'843'200.0L}) {
    const auto found = rate_of(kHeader + clock_rows(rate, 3000, with_decimals(9)));
    EXPECT_NEAR(static_cast<double>(found.value_or(0)), static_cast<double>(rate), 1);
  }
}

TEST(SampleRate, IsFoundHoweverTheTimesAreWritten) {
  const std::vector<TimeFormat> formats = {
      with_decimals(15),
      with_decimals(8),
      with_decimals(9, 12.3456789012L),
      with_decimals(9, -0.0012345678L),
      [](long double seconds) { return fmt::format("{:.9f}", std::trunc((seconds - 0.002L) * 1e9L) / 1e9L); },
      [](long double seconds) { return fmt::format("{}", static_cast<double>(seconds)); },
      [](long double seconds) { return fmt::format("{:.6f} ms", seconds * 1000); },
      [](long double seconds) {
        return fmt::format("2026-03-01T09:14:{:012.9f}+00:00", seconds + 7.0000000004L);
      }};
  for (const TimeFormat& format : formats) {
    EXPECT_EQ(rate_of(kHeader + clock_rows(24e6, 500, format)), 24 * kMegahertz) << format(0.001L);
  }
}

TEST(SampleRate, ForgivesTimesThatAreOneNanosecondOut) {
  int row = 0;
  const auto jittering = [&](long double seconds) {
    ++row;
    return with_decimals(9)(seconds + (row > 2500 && row % 3 == 0 ? 1e-9L : 0));
  };
  EXPECT_EQ(rate_of(kHeader + clock_rows(2e6, 3000, jittering)), 2 * kMegahertz);
}

TEST(SampleRate, IsNoCoarserThanExactTimesShow) {
  // Rounded to their last digit other than 0, these would fit 3 MHz.
  EXPECT_EQ(rate_of(kHeader + "0.000000000,1,1,1,0\n0.000001000,1,0,1,0\n0.000001300,1,1,1,0\n"
                              "0.000002000,1,0,1,0\n0.000002300,1,1,1,0\n"),
            10 * kMegahertz);
  EXPECT_EQ(rate_of("Time [us],STB,CLK,DIO\n0,1,1,1\n10,1,0,1\n20,1,1,1\n31,1,0,1\n41,1,1,1\n"), kMegahertz);
}

TEST(SampleRate, TakesNoAccountOfWhereTheExportWasCut) {
  const TimeFormat format = with_decimals(9);
  const std::string file = kHeader + "0.000000123,1,1,1,0\n" + clock_rows(2e6, 50, format, 0.001L) +
                           "0.100000047,X,X,X,X\n0.200000011,1,1,1,0\n" +
                           clock_rows(2e6, 50, format, 0.300000170L) +
                           "0.400000333,1,1,1,0\n0.400000777,1,1,1,0\n";
  EXPECT_EQ(rate_of(file), 2 * kMegahertz);
}

TEST(SampleRate, IsRefinedByOtherChannelsAndByRowsForEachSample) {
  const std::string start = kHeader + "0,1,1,1,0\n1e-6,1,0,1,0\n2e-6,1,1,1,0\n";
  EXPECT_EQ(rate_of(start), kMegahertz);
  EXPECT_EQ(rate_of(start + "2.04e-6,1,1,1,1\n"), 25 * kMegahertz);
  EXPECT_EQ(rate_of(start + "2.25e-6,1,1,1,0\n2.5e-6,1,1,1,0\n2.75e-6,1,1,1,0\n"), 4 * kMegahertz);
}

TEST(SampleRate, IsNotThatOfAnalogueRows) {
  EXPECT_EQ(rate_of("Time [s],STB,CLK,DIO,A0\n0,1,1,1,3.3\n1e-6,1,0,1,3.3\n2e-6,1,1,1,3.3\n"
                    "2.02e-6,,,,3.2\n2.04e-6,,,,3.1\n2.06e-6,,,,3.2\n"),
            kMegahertz);
}

TEST(SampleRate, IsRefinedByTheLastRowsOfALongFile) {
  constexpr int kRows = 80000;
  const TimeFormat format = with_decimals(9);
  const ReadBack read =
      read_back(kHeader + clock_rows(2e6, kRows, format) + clock_rows(24e6, 20, format, 100));
  EXPECT_EQ(read.info.sample_rate_hz, 24 * kMegahertz);
  ASSERT_EQ(read.instants.size(), kRows + 20U);
  EXPECT_EQ(read.instants[kRows].time, 100 * kSecond);
}

TEST(SampleRate, IsReadAheadForWithNoInstantChanged) {
  const std::string file = "Time [s],STB,CLK,DIO,DOUT\n" + clock_rows(2e6, 80000, with_decimals(9)) +
                           "100,X,X,X,X\n101,0,Z,1,0\n8000000,1,0,0,1\n";
  const ReadBack read_ahead = read_back(file, {"dout=DOUT"});
  const ReadBack streamed = read_back(file, {"dout=DOUT", "gn1623", kMegahertz});
  EXPECT_TRUE(read_ahead.trace() == streamed.trace());
  EXPECT_THAT(read_ahead.trace(), testing::EndsWith("xxx(gap) 101000000000000:0z1 8000000000000000000:100"));
  EXPECT_EQ(read_ahead.instants.back().data_out, Level::kHigh);
}

TEST(SampleRate, ThatLaterRowsDestroyLeavesADoubt) {
  // A spreadsheet keeps ten digits, so from 10 s on it drops the nanoseconds.
  const auto ten_digits = [](long double seconds) { return fmt::format("{:.10g}", seconds); };
  EXPECT_THAT(read_back(kHeader + clock_rows(24e6, 3000, ten_digits, 9.99L)).info.doubts,
              ElementsAre(HasSubstr("first edges fit a sample rate of 24 MHz")));
  const CaptureInfo never_on_a_grid = read_back(kHeader + clock_rows(1e9, 3000, with_decimals(9))).info;
  EXPECT_EQ(never_on_a_grid.sample_rate_hz, 1000 * kMegahertz);
  EXPECT_THAT(never_on_a_grid.doubts, IsEmpty());
}

TEST(SampleRate, IsNotWorkedOutWhereItIsStated) {
  const std::string rows = kHeader + clock_rows(2e6, 50, with_decimals(9));
  for (const CaptureInfo& info : {read_back(rows, {"", "gn1623", 8 * kMegahertz}).info,
                                  read_back("; Sample rate: 8 MHz\n" + rows).info}) {
    EXPECT_EQ(info.sample_rate_hz, 8 * kMegahertz);
    EXPECT_FALSE(info.sample_rate_inferred);
  }
}

std::optional<std::int64_t> rate_of_vcd(const std::string& start, const std::string& first_name = "LED") {
  return rate_of(
      start + " $var wire 1 ! " + first_name +
      " $end $var wire 1 \" STB $end $var wire 1 # CLK $end $var wire 1 $ DIO $end $upscope $end "
      "$enddefinitions $end\n#7 0! 1\" 1# 1$ #1000 0# #1042 1# #1125 0# #1333 1# #2083 0# #2100\n");
}

TEST(SampleRate, IsWorkedOutForAnAnalysersVcd) {
  EXPECT_EQ(rate_of_vcd("$timescale 1 ns $end $scope module top $end"), 24 * kMegahertz);
  EXPECT_EQ(rate_of_vcd("$timescale 1ns $end $scope module la $end", "Channel_0"), 24 * kMegahertz);
  EXPECT_EQ(rate_of_vcd("$version KingstVIS $end $timescale 1ns $end $scope module la $end"),
            24 * kMegahertz);
}

TEST(SampleRate, IsNotWorkedOutForASimulatorsVcd) {
  for (const char* writer :
       {"Icarus Verilog", "Generated by VerilatedVcd", "GHDL v0", "ledsim", "Wokwi.com logic analyzer"}) {
    const std::string start =
        fmt::format("$version {} $end $timescale 1 ns $end $scope module top $end", writer);
    EXPECT_EQ(rate_of_vcd(start, "ch0"), std::nullopt) << writer;
  }
  EXPECT_EQ(rate_of_vcd("$timescale 1ns $end $scope module logic $end", "D0"), std::nullopt);
  EXPECT_EQ(rate_of_vcd("$timescale 1ns $end $scope module top $end"), std::nullopt);
}

}  // namespace
}  // namespace ledsim::test
