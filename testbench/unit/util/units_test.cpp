// Every unit that a user may type, and each end of each range.
#include "util/units.h"

#include <gtest/gtest.h>

#include "util/error.h"

namespace ledsim::test {
namespace {

template <typename Value>
using Table = std::vector<std::pair<const char*, Value>>;

TEST(Units, Times) {
  const Table<Picoseconds> times = {{"0", 0},
                                    {"1ps", 1},
                                    {"2.6ps", 3},
                                    {"2ns", 2'000},
                                    {"2us", 2'000'000},
                                    {"2\u00B5s", 2'000'000},
                                    {"2\u03BCs", 2'000'000},
                                    {"2ms", 2'000'000'000},
                                    {"2s", 2'000'000'000'000},
                                    {" 1.5 US ", 1'500'000},
                                    {"1e3ns", 1'000'000},
                                    {"2\u00A0ns", 2'000},
                                    {"2\u202Fns", 2'000},
                                    {"8640000s", 8'640'000'000'000'000'000}};
  for (const auto& [text, time] : times) EXPECT_EQ(parse_time(text), time) << text;
  for (const char* text : {"", "1", "ms", "-1ms", "0.5ps", "8640001s", "1min", "1.2.3ms", "1ms 1"})
    EXPECT_THROW(parse_time(text), UserError) << text;
}

TEST(Units, Frequencies) {
  const Table<std::int64_t> frequencies = {{"2", 2},
                                           {"1Hz", 1},
                                           {"2k", 2'000},
                                           {"427.5kHz", 427'500},
                                           {"2kS/s", 2'000},
                                           {"2M", 2'000'000},
                                           {"16 MHz", 16'000'000},
                                           {"2MS/s", 2'000'000},
                                           {"2G", 2'000'000'000},
                                           {"2GS/s", 2'000'000'000},
                                           {"1000GHz", 1'000'000'000'000}};
  for (const auto& [text, hertz] : frequencies) EXPECT_EQ(parse_frequency(text), hertz) << text;
  for (const char* text : {"", "0", "0.9Hz", "1001GHz", "16ms"})
    EXPECT_THROW(parse_frequency(text), UserError) << text;
}

TEST(Units, Resistances) {
  const Table<double> resistances = {{"1", 1},        {"470R", 470},      {"4R7", 4.7},      {"4.7k", 4700},
                                     {"4k7", 4700},   {"1M5", 1.5e6},     {"100M", 1e8},     {"10 kOhm", 1e4},
                                     {"10 ohms", 10}, {"10k\u03A9", 1e4}, {"10k\u2126", 1e4}};
  for (const auto& [text, ohms] : resistances) EXPECT_DOUBLE_EQ(parse_ohms(text), ohms) << text;
  for (const char* text : {"", "0", "0.9", "101M", "4.7k7", "10pF"})
    EXPECT_THROW(parse_ohms(text), UserError) << text;
}

TEST(Units, Capacitances) {
  const Table<double> capacitances = {
      {"0", 0}, {"15p", 15e-12}, {"100pF", 100e-12}, {"2n", 2e-9}, {"2.2 nF", 2.2e-9}};
  for (const auto& [text, farads] : capacitances) EXPECT_DOUBLE_EQ(parse_farads(text), farads) << text;
  EXPECT_DOUBLE_EQ(parse_farads("1000nF"), 1e-6);
  for (const char* text : {"", "15", "1001nF", "1uF"}) EXPECT_THROW(parse_farads(text), UserError) << text;
}

}  // namespace
}  // namespace ledsim::test
