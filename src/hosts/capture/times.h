// Times and sample rates as captures write them, read with no floating point.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim::capture {

// Holds a date in picoseconds.
using WideInt = __int128;

inline constexpr const char* kPastLongestRun = "the time is past 100 days, the longest that can be simulated";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

// A number such as "-1.5", "0,25" or "4e-08", times 10^exponent and rounded. Saturates far beyond any date.
std::optional<WideInt> parse_decimal(std::string_view text, int exponent);

// What the last digit of the most precise of these numbers is worth, as parse_decimal() scales it.
Picoseconds finest_digit(const std::vector<std::string>& times, int exponent);

// As UTF-8, with each run of spaces made one plain space. Numbers are often set with no-break or thin ones.
std::string with_plain_spaces(std::string_view text);

// "2026-03-01T09:14:58.995+00:00", in picoseconds since 1970.
std::optional<WideInt> parse_iso_time(std::string_view text);

// "4.005 600 ms", as ScanaStudio writes it, in picoseconds.
std::optional<WideInt> parse_time_with_unit(std::string_view text);

// The power of ten that turns "us", "milliseconds" and so on into picoseconds.
std::optional<int> time_unit_exponent(std::string_view unit);

// The rate with which `text` starts, such as "8 MHz" or "12,5MHz".
std::optional<std::int64_t> parse_sample_rate(std::string_view text);

// When a sample was taken, to the nearest picosecond.
inline WideInt time_of_sample(WideInt sample, std::int64_t rate_hz) {
  return (sample * kSecond + (sample < 0 ? -rate_hz : rate_hz) / 2) / rate_hz;
}

}  // namespace ledsim::capture
