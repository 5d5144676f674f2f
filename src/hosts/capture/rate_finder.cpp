#include "hosts/capture/rate_finder.h"

#include <limits>

namespace ledsim::capture {
namespace {

constexpr std::size_t kFirstSteps = 2048;
constexpr std::size_t kStepsThatShowARate = 100;
constexpr double kAnyPeriod = std::numeric_limits<double>::infinity();

bool is_no_grid(const TimeGrid& grid) { return grid.period() <= kFinestGrid; }

}  // namespace

void RateFinder::take_step(Picoseconds step) {
  if (grid_) {
    if (grid_->take(step) == TimeGrid::Match::kOffGrid && !is_no_grid(*grid_)) refine_grid(step);
  } else if (step != kNewStretch || !steps_.empty()) {
    steps_.push_back(step);
    if (steps_.size() == kFirstSteps) grid_ = grid();
  }
}

// An exact grid may still fit as a rounded one. A rounded one must give way to a finer one.
void RateFinder::refine_grid(Picoseconds step) {
  steps_.insert(steps_.end(), {kNewStretch, step});
  const TimeGrid old = grid();
  grid_ = coarsest_grid(steps_, time_unit_, old.period() * (old.is_exact() ? 1.01 : 0.99));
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
