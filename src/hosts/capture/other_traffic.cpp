#include "hosts/capture/other_traffic.h"

namespace ledsim::capture {
namespace {

constexpr std::int64_t kClocksInAByte = 8;

}  // namespace

OtherTraffic::OtherTraffic(const ChipSpec& chip, const Assignment& pins, Slots candidates, TimeWindow window)
    : data_makes_frames_(chip.framing().data_makes_frames),
      shared_(chip.framing().shared),
      own_(slot_bit(pins.slot_of(chip.framing().framing_line))),
      clk_(slot_bit(pins.clk)),
      data_(slot_bit(pins.data)),
      candidates_(candidates),
      window_(window) {}

Slots OtherTraffic::open_after(const Levels& levels) const {
  if (!data_makes_frames_) return levels.low();
  const bool clk_stays_high = (levels.high() & levels_.high() & clk_) != 0;
  const Slots starts_and_stops = clk_stays_high ? levels.edges_since(levels_) : 0;
  return (open_ & ~starts_and_stops) | (starts_and_stops & levels.low());
}

void OtherTraffic::take(const std::vector<Sample>& samples) {
  for (const Sample& sample : samples) {
    if (sample.time > window_.to) return;
    // After the first byte of the chip's own frame, nothing counts until a frame opens or closes.
    const bool is_uneventful = own_clocks_in_a_row_ >= kClocksInAByte &&
                               (sample.levels.differences(levels_) & (own_ | candidates_)) == 0;
    if (sample.time < window_.from) {
      open_ = open_after(sample.levels);
    } else if (!is_uneventful) {
      count_sample(sample);
    }
    levels_ = sample.levels;
  }
}

void OtherTraffic::count_sample(const Sample& sample) {
  const Slots open = open_after(sample.levels) & ~sample.unrecorded;
  const Slots edges = sample.levels.edges_since(levels_) & ~sample.unrecorded;
  const Slots opened = open & ~open_;
  const Slots closed = open_ & ~open;
  for (Slots slots = opened & candidates_; slots != 0; slots &= slots - 1)
    at_open_[first_slot(slots)] = total_;
  if ((opened & own_) != 0) seen_between_frames_ = seen_between_frames();

  const std::int64_t clocks = (edges & sample.levels.high() & clk_) != 0 ? 1 : 0;
  (((open | open_) & own_) != 0 ? total_.own_clocks : total_.foreign_clocks) += clocks;
  own_clocks_in_a_row_ += (open & own_) != 0 ? clocks : 0;
  if (((opened | closed) & (own_ | candidates_)) != 0) own_clocks_in_a_row_ = 0;
  total_.data_changes += (edges & data_) != 0 ? 1 : 0;

  if ((closed & own_) != 0) at_own_close_ = total_;
  // An unused channel is low from end to end, and that is no frame.
  moved_ |= edges;
  for (Slots slots = closed & candidates_ & moved_; slots != 0; slots &= slots - 1) {
    const std::size_t slot = first_slot(slots);
    const int vote = vote_of_frame(slot);
    votes_[slot] += vote;
    if (vote > 0) framed_traffic_ |= slot_bit(slot);
  }
  open_ = open;
}

OtherTraffic::Activity OtherTraffic::activity_since(const Activity& start) const {
  return {total_.own_clocks - start.own_clocks, total_.foreign_clocks - start.foreign_clocks,
          total_.data_changes - start.data_changes};
}

// A clock that runs on while a shared data line rests is no traffic.
bool OtherTraffic::is_traffic(const Activity& activity) const {
  return activity.own_clocks == 0 && activity.foreign_clocks >= kClocksInAByte &&
         (activity.data_changes > 0 || data_makes_frames_);
}

// 1 for traffic; -1 for what no chip's frame would hold; 0 for a frame that is empty or goes to both chips.
int OtherTraffic::vote_of_frame(std::size_t slot) const {
  const Activity activity = activity_since(at_open_[slot]);
  if (is_traffic(activity)) return 1;
  const std::int64_t clocks = activity.own_clocks + activity.foreign_clocks;
  const bool is_mixed = activity.own_clocks > 0 && activity.foreign_clocks > 0;
  return is_mixed || (clocks > 0 && clocks < kClocksInAByte) ? -1 : 0;
}

Slots OtherTraffic::framing_slots() const {
  Slots framing = 0;
  for (Slots slots = candidates_ & moved_; slots != 0; slots &= slots - 1) {
    const std::size_t slot = first_slot(slots);
    const bool in_traffic = (open_ & slot_bit(slot)) != 0 && vote_of_frame(slot) > 0;
    const bool has_traffic = in_traffic || (framed_traffic_ & slot_bit(slot)) != 0;
    if (has_traffic && votes_[slot] + (in_traffic ? 1 : 0) >= 0) framing |= slot_bit(slot);
  }
  return framing;
}

bool OtherTraffic::seen_between_frames() const {
  return shared_ && (seen_between_frames_ || is_traffic(activity_since(at_own_close_)));
}

}  // namespace ledsim::capture
