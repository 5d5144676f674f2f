// Works out an analyser's sample rate from the rows of its export, in constant memory.
//
// The answer is the slowest rate that explains every edge. The true rate is that or a multiple of it, so what
// passes or fails at this rate does so at the true one too.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "hosts/capture/levels.h"
#include "hosts/capture/time_grid.h"

namespace ledsim::capture {

class RateFinder {
 public:
  // `time_unit` is the last digit of the file's times. Where analogue channels have rows of their own,
  // rows with no edge are not the digital channels' samples.
  RateFinder(Picoseconds time_unit, bool has_analogue_rows)
      : time_unit_(time_unit), has_analogue_rows_(has_analogue_rows) {}

  // Inline, since it runs for every row of a file.
  void take_row(Picoseconds time, Levels levels, Slots unrecorded);

  // Empty with fewer than two edges.
  std::optional<std::int64_t> rate_hz() const;
  // The rate that the first edges fit, if later ones fit none at all, as after a spreadsheet's rounding.
  std::optional<std::int64_t> lost_rate_hz() const;

 private:
  void take_step(Picoseconds step);
  void refine_grid(Picoseconds step);
  TimeGrid grid() const;

  Picoseconds time_unit_;
  bool has_analogue_rows_;
  Sample last_row_;
  Picoseconds last_row_step_ = 0;
  std::optional<Picoseconds> last_sample_time_;
  Steps steps_;                   // the first ones, and each later one that was off the grid
  std::optional<TimeGrid> grid_;  // once there are enough steps
};

// Saleae's first and last rows, and those at a gap, stand where the export was cut and not at a sample. So
// only edges count, and the evenly spaced rows of an export that has one for each sample.
inline void RateFinder::take_row(Picoseconds time, Levels levels, Slots unrecorded) {
  const Picoseconds row_step = time - last_row_.time;
  const bool is_sample = (levels.edges_since(last_row_.levels) & ~unrecorded) != 0 ||
                         (row_step > 0 && !has_analogue_rows_ &&
                          std::abs(row_step - last_row_step_) <= std::min(kNanosecond, row_step / 4));
  const bool is_at_gap = unrecorded != last_row_.unrecorded;
  last_row_ = {time, levels, unrecorded};
  last_row_step_ = row_step;
  if (is_at_gap) {
    last_sample_time_.reset();
  } else if (is_sample) {
    const Picoseconds step = last_sample_time_ ? time - *last_sample_time_ : kNewStretch;
    last_sample_time_ = time;
    take_step(step);
  }
}

}  // namespace ledsim::capture
