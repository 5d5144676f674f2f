#include "hosts/capture/rate_finder.h"

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace ledsim::capture {
namespace {

constexpr std::size_t kFirstSteps = 2048;
constexpr std::size_t kStepsThatShowARate = 100;
constexpr double kAnyPeriod = std::numeric_limits<double>::infinity();

bool is_no_grid(const TimeGrid& grid) { return grid.period() <= kFinestGrid; }

}  // namespace

// Saleae's first and last rows, and those at a gap, stand where the export was cut and not at a sample. So
// only edges count, and the evenly spaced rows of an export that has one for each sample.
void RateFinder::take(const Sample& row) {
  const Picoseconds row_step = row.time - last_row_.time;
  const bool is_edge = (row.levels.edges_since(last_row_.levels) & ~row.unrecorded) != 0;
  const bool is_evenly_spaced = std::abs(row_step - last_row_step_) <= std::min(kNanosecond, row_step / 4);
  if (row.unrecorded != last_row_.unrecorded) {
    last_sample_time_.reset();
  } else if (is_edge || (is_evenly_spaced && row_step > 0 && !has_analogue_rows_)) {
    if (last_sample_time_ || !steps_.empty()) {
      take_step(last_sample_time_ ? row.time - *last_sample_time_ : kNewStretch);
    }
    last_sample_time_ = row.time;
  }
  last_row_ = row;
  last_row_step_ = row_step;
}

void RateFinder::take_step(Picoseconds step) {
  if (!grid_) {
    steps_.push_back(step);
    if (steps_.size() == kFirstSteps) grid_ = grid();
    return;
  }
  if (is_no_grid(*grid_) || grid_->take(step) != TimeGrid::Match::kOffGrid) return;
  steps_.insert(steps_.end(), {kNewStretch, step});
  // An exact grid may still fit as a rounded one. A rounded one must give way to a finer one.
  grid_ = coarsest_grid(steps_, time_unit_, grid_->period() * (grid_->is_exact() ? 1.01 : 0.99));
}

TimeGrid RateFinder::grid() const { return grid_ ? *grid_ : coarsest_grid(steps_, time_unit_, kAnyPeriod); }

std::optional<std::int64_t> RateFinder::rate_hz() const {
  if (steps_.empty()) return std::nullopt;
  return grid().rate_hz();
}

std::optional<std::int64_t> RateFinder::lost_rate_hz() const {
  if (steps_.size() < kStepsThatShowARate || !is_no_grid(grid())) return std::nullopt;
  const TimeGrid first =
      coarsest_grid(Steps(steps_.begin(), steps_.begin() + kStepsThatShowARate), time_unit_, kAnyPeriod);
  return is_no_grid(first) ? std::nullopt : std::optional(first.rate_hz());
}

}  // namespace ledsim::capture
