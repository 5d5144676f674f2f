// The coarsest grid of samples on which some edges lie, although their times were rounded.
#pragma once

#include <cstdint>
#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim::capture {

// The times from one edge to the next. kNewStretch parts edges that need not be in step, as at a gap.
using Steps = std::vector<Picoseconds>;
inline constexpr Picoseconds kNewStretch = 0;

// No analyser that these chips meet is faster, so times on no coarser grid than this are on none.
inline constexpr Picoseconds kFinestGrid = kNanosecond;

// A sample period, against which edges are tested one after another.
class TimeGrid {
 public:
  // Each step is a whole number of periods.
  static TimeGrid exact(Picoseconds period);
  // The period lies in this range, and the time between two edges may be out by `tolerance`.
  static TimeGrid rounded(double shortest, double longest, double tolerance);

  enum class Match { kOnGrid, kOffGrid, kCannotTell };
  // Takes the step to the next edge. Each edge on the grid narrows the range of periods.
  Match take(Picoseconds step);

  bool is_exact() const { return exact_period_ != 0; }
  double period() const { return (shortest_ + longest_) / 2; }
  // The roundest rate that fits.
  std::int64_t rate_hz() const;

 private:
  Match take_with_known_period();
  Match take_and_narrow();

  Picoseconds exact_period_ = 0;
  double shortest_ = 0;
  double longest_ = 0;
  double tolerance_ = 0;
  double elapsed_ = 0;  // since a sample; edges are measured from there, so that errors cannot add up
};

// `time_unit` is the last digit of the file's times. Rounded grids are tried up to `longest_period`.
TimeGrid coarsest_grid(const Steps& steps, Picoseconds time_unit, double longest_period);

}  // namespace ledsim::capture
