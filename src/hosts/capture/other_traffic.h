// Watches the channels that are no pins for the frames of another chip on the same clock.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hosts/capture/bus_slots.h"
#include "hosts/capture/capture.h"

namespace ledsim::capture {

// A channel frames traffic as the chip's own framing line would, while the chip's own frame is closed:
//
//   STB   \________/
//   STB2               \________/
//   CLK     ||||||       ||||||
//           own          foreign
class OtherTraffic {
 public:
  OtherTraffic(const ChipSpec& chip, const Assignment& pins, Slots candidates, TimeWindow window);

  void take(const std::vector<Sample>& samples);

  // The candidates that have framed traffic so far.
  Slots framing_slots() const;
  // Whether a shared bus carried traffic between the chip's frames, whatever framed it.
  bool seen_between_frames() const;

 private:
  struct Activity {
    std::int64_t own_clocks = 0;
    std::int64_t foreign_clocks = 0;
    std::int64_t data_changes = 0;
  };

  void count_sample(const Sample& sample);
  // The slots whose frame is open once `levels` have arrived.
  Slots open_after(const Levels& levels) const;
  Activity activity_since(const Activity& start) const;
  bool is_traffic(const Activity& activity) const;
  int vote_of_frame(std::size_t slot) const;

  bool data_makes_frames_;
  bool shared_;
  Slots own_;
  Slots clk_;
  Slots data_;
  Slots candidates_;
  TimeWindow window_;

  Levels levels_;
  Slots open_ = 0;
  Slots moved_ = 0;
  Activity total_;
  std::int64_t own_clocks_in_a_row_ = 0;  // since a frame last opened or closed
  Activity at_own_close_;
  bool seen_between_frames_ = false;
  std::array<Activity, kMostSlots> at_open_{};
  Slots framed_traffic_ = 0;
  std::array<std::int64_t, kMostSlots> votes_{};  // frames that were traffic, less those that were nonsense
};

}  // namespace ledsim::capture
