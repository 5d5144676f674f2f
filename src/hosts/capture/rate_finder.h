// Works out an analyser's sample rate from the rows of its export, in constant memory.
//
// The answer is the slowest rate that explains every edge. The true rate is that or a multiple of it, so what
// passes or fails at this rate does so at the true one too.
#pragma once

#include <cstdint>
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

  void take(const Sample& row);

  // Empty with fewer than two edges.
  std::optional<std::int64_t> rate_hz() const;
  // The rate that the first edges fit, if later ones fit none at all, as after a spreadsheet's rounding.
  std::optional<std::int64_t> lost_rate_hz() const;

 private:
  void take_step(Picoseconds step);
  TimeGrid grid() const;

  Picoseconds time_unit_;
  bool has_analogue_rows_;
  Sample last_row_;
  Picoseconds last_row_step_ = 0;
  std::optional<Picoseconds> last_sample_time_;
  Steps steps_;                   // the first ones, and each later one that was off the grid
  std::optional<TimeGrid> grid_;  // once there are enough steps
};

}  // namespace ledsim::capture
