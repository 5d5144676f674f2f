// The rules about opening and closing frames, and about pins with no level: partial-byte, repeated-start,
// no-frame, empty-frame, stalled-frame and unknown-level.
#pragma once

#include "checker/finding_log.h"
#include "models/chip_shadow.h"

namespace ledsim {

class FramingRules {
 public:
  FramingRules(const ChipSpec& chip, bool from_power_on, const ChipShadow& shadow, FindingLog& log)
      : chip_(chip), from_power_on_(from_power_on), shadow_(shadow), log_(log) {}

  void frame_opened();
  void frame_restarted(int dropped_bits);
  void byte_taken(const DecodedByte& byte) {
    if (last_restart_) blame_missing_stop(byte.value);
  }
  void frame_closed(int dropped_bits);
  // Only a script is known to talk to this chip alone.
  void clock_rose_outside_frame(bool from_a_script);

  // CLK rose with no level on the data line.
  void sampled_unknown(Level level, bool host_sends);
  // Call it for each instant in which CLK or STB is X, and for the one after.
  void check_control_levels(BusLevels levels, bool clock_moved);
  bool has_unknown_control() const { return unknown_clock_reported_ || unknown_strobe_reported_; }

  void start_afresh(bool from_power_on);
  // The run has ended inside a frame, `pause` after its last edge.
  void check_last_frame(Picoseconds pause);
  // Points the findings that a missing STOP causes to it.
  void explain(std::vector<Finding>& findings) const;

 private:
  void check_dropped_bits(int bits);
  void check_empty_frame();
  void blame_missing_stop(std::uint8_t next_byte);

  const ChipSpec& chip_;
  bool from_power_on_;
  const ChipShadow& shadow_;
  FindingLog& log_;

  std::int64_t unframed_clocks_ = 0;
  bool unframed_are_ours_ = false;  // those clocks are not just another chip's
  bool missed_a_stop_ = false;
  std::optional<Case> empty_frame_;  // the last frame, if it had no clock
  int empty_frames_in_a_row_ = 0;
  int bytes_after_empty_frames_ = 0;
  bool opened_with_clock_high_ = false;
  bool restarted_after_address_ = false;
  // A repeated START that is a missing STOP if another byte follows.
  std::optional<Case> last_restart_;
  bool unknown_clock_reported_ = false;
  bool unknown_strobe_reported_ = false;
};

}  // namespace ledsim
