#include "hosts/capture/time_grid.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace ledsim::capture {
namespace {

using Match = TimeGrid::Match;

constexpr auto kOneSecond = static_cast<double>(kSecond);
// Counting starts afresh after this long, so that a double keeps the picoseconds.
constexpr double kLongestElapsed = kOneSecond;
// Saleae writes whole nanoseconds, and its dates can be one out even where the period is a whole number.
constexpr double kLeastTolerance = 1.5 * kNanosecond;
// Times with a coarser last digit fit too many rounded grids by chance.
constexpr Picoseconds kCoarsestRounding = 100 * kNanosecond;
// Periods closer than this ratio are one grid.
constexpr double kDistinctPeriods = 1.01;

// The unit to which the times may have been rounded. Rounded times seldom share a much larger divisor.
Picoseconds rounding_unit(Picoseconds common_divisor, Picoseconds time_unit) {
  const bool is_coarse = time_unit > kNanosecond && time_unit <= kCoarsestRounding;
  const bool may_be_rounded = common_divisor == time_unit || common_divisor == 2 * time_unit;
  return is_coarse && may_be_rounded ? time_unit : kNanosecond;
}

// Tries the rates that analysers offer, the slowest first: two digits such as 24 MHz, or 12.5 or 6.25.
std::optional<TimeGrid> usual_grid(const Steps& steps, Picoseconds unit, double shortest, double longest) {
  const double tolerance = std::max(kLeastTolerance, static_cast<double>(unit));
  for (std::int64_t scale = 10;; scale *= 10) {
    for (std::int64_t digits = 100; digits < 1000; digits += 5) {
      if (digits % 10 != 0 && digits % 125 != 0) continue;
      const std::int64_t rate = digits * scale;
      const double period = kOneSecond / static_cast<double>(rate);
      if (period < std::max(shortest, 3 * tolerance)) return std::nullopt;
      const bool needs_no_rounding = unit > kNanosecond && kSecond % (rate * unit) == 0;
      if (period > longest || needs_no_rounding) continue;
      TimeGrid grid = TimeGrid::rounded(period, period, tolerance);
      const auto is_off = [&](Picoseconds step) { return grid.take(step) == Match::kOffGrid; };
      if (std::none_of(steps.begin(), steps.end(), is_off)) return grid;
    }
  }
}

// Whether no step from `first` on is off the grid, and most are shown to be on it.
bool bear_out(const Steps& steps, Steps::const_iterator first, TimeGrid& grid) {
  constexpr std::ptrdiff_t kUnclearAtFirst = 4;
  std::ptrdiff_t unclear = 0;
  for (auto step = first; step != steps.end(); ++step) {
    const Match match = grid.take(*step);
    if (match == Match::kOffGrid) return false;
    if (match == Match::kCannotTell && ++unclear > kUnclearAtFirst + (step - first) / 4) return false;
  }
  grid.take(kNewStretch);
  return true;
}

// Finds any other rate, such as 14.7456 MHz: the shortest step is one period, or two, or three and so on.
std::optional<TimeGrid> unusual_grid(const Steps& steps, double shortest, double longest) {
  constexpr int kMostPeriodsInAStep = 20000;
  const auto is_shorter = [](Picoseconds a, Picoseconds b) {
    return a != kNewStretch && (b == kNewStretch || a < b);
  };
  const auto least = std::min_element(steps.begin(), steps.end(), is_shorter);
  const auto step = static_cast<double>(*least);
  for (int periods = 1; periods <= kMostPeriodsInAStep; ++periods) {
    if (step / periods < std::max(shortest, 8 * kLeastTolerance)) break;
    if (step / periods > longest) continue;
    TimeGrid grid = TimeGrid::rounded((step - kLeastTolerance) / periods, (step + kLeastTolerance) / periods,
                                      kLeastTolerance);
    // The steps around the shortest narrow the period enough for the long ones to be tested.
    if (bear_out(steps, least, grid) && bear_out(steps, steps.begin(), grid)) return grid;
  }
  return std::nullopt;
}

}  // namespace

TimeGrid TimeGrid::exact(Picoseconds period) {
  TimeGrid grid = rounded(static_cast<double>(period), static_cast<double>(period), 0);
  grid.exact_period_ = period;
  return grid;
}

TimeGrid TimeGrid::rounded(double shortest, double longest, double tolerance) {
  TimeGrid grid;
  grid.shortest_ = shortest;
  grid.longest_ = longest;
  grid.tolerance_ = tolerance;
  return grid;
}

Match TimeGrid::take(Picoseconds step) {
  if (is_exact()) return step % exact_period_ == 0 ? Match::kOnGrid : Match::kOffGrid;
  if (step == kNewStretch) {
    elapsed_ = 0;
    return Match::kOnGrid;
  }
  // Two edges at different times cannot share a sample.
  if (static_cast<double>(step) <= tolerance_) return Match::kOffGrid;
  elapsed_ += static_cast<double>(step);
  return shortest_ == longest_ ? take_with_known_period() : take_and_narrow();
}

Match TimeGrid::take_with_known_period() {
  const auto periods = static_cast<std::int64_t>((elapsed_ + tolerance_) / shortest_);
  const double past_sample = elapsed_ - static_cast<double>(periods) * shortest_;
  if (elapsed_ > kLongestElapsed) elapsed_ = past_sample;
  return past_sample <= tolerance_ ? Match::kOnGrid : Match::kOffGrid;
}

Match TimeGrid::take_and_narrow() {
  const double fewest = std::ceil((elapsed_ - tolerance_) / longest_);
  const double most = std::floor((elapsed_ + tolerance_) / shortest_);
  if (fewest > most) return Match::kOffGrid;
  if (fewest < most) {
    elapsed_ = 0;
    return Match::kCannotTell;
  }
  shortest_ = std::max(shortest_, (elapsed_ - tolerance_) / most);
  longest_ = std::min(longest_, (elapsed_ + tolerance_) / most);
  if (elapsed_ > kLongestElapsed) elapsed_ = 0;
  return Match::kOnGrid;
}

std::int64_t TimeGrid::rate_hz() const {
  if (is_exact()) return std::max<std::int64_t>(1, kSecond / exact_period_);
  const std::int64_t slowest = std::llround(kOneSecond / longest_);
  const std::int64_t fastest = std::llround(kOneSecond / shortest_);
  std::int64_t unit = kSecond;
  while (unit > 1 && fastest / unit * unit < slowest) unit /= 10;
  return std::max<std::int64_t>(1, fastest / unit * unit);
}

TimeGrid coarsest_grid(const Steps& steps, Picoseconds time_unit, double longest_period) {
  Picoseconds divisor = 0;
  for (const Picoseconds step : steps) divisor = std::gcd(divisor, step);
  TimeGrid best = TimeGrid::exact(std::max(divisor, kFinestGrid));
  if (divisor == 0) return best;
  const Picoseconds unit = rounding_unit(divisor, time_unit);
  best = usual_grid(steps, unit, best.period() * kDistinctPeriods, longest_period).value_or(best);
  // There are so many unusual grids that one might fit by chance, so any exact grid is preferred.
  if (divisor <= kFinestGrid) {
    best = unusual_grid(steps, best.period() * kDistinctPeriods, longest_period).value_or(best);
  }
  best.take(kNewStretch);
  return best;
}

}  // namespace ledsim::capture
