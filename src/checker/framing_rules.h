// The rules about opening and closing frames, and about pins with no level: partial-byte, repeated-start,
// no-frame and unknown-level.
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
  void clock_rose_outside_frame();

  // CLK rose with no level on the data line.
  void sampled_unknown(Level level, bool host_sends);
  // Call it for each instant in which CLK or STB is X, and for the one after.
  void check_control_levels(BusLevels levels, bool clock_moved);
  bool has_unknown_control() const { return unknown_clock_reported_ || unknown_strobe_reported_; }

  void start_afresh(bool from_power_on);

 private:
  void check_dropped_bits(int bits);
  void blame_missing_stop(std::uint8_t next_byte);

  const ChipSpec& chip_;
  bool from_power_on_;
  const ChipShadow& shadow_;
  FindingLog& log_;

  std::int64_t unframed_clocks_ = 0;
  bool opened_with_clock_high_ = false;
  bool restarted_after_address_ = false;
  // A repeated START that is a missing STOP if another byte follows.
  std::optional<Case> last_restart_;
  bool unknown_clock_reported_ = false;
  bool unknown_strobe_reported_ = false;
};

}  // namespace ledsim
