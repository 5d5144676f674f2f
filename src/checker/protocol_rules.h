// The rules about frames, commands and data bytes.
#pragma once

#include "checker/finding_log.h"
#include "models/chip_shadow.h"

namespace ledsim {

class ProtocolRules {
 public:
  ProtocolRules(const ChipSpec& chip, bool from_power_on, const ChipShadow& shadow, FindingLog& log)
      : chip_(chip), from_power_on_(from_power_on), shadow_(shadow), log_(log) {}

  void frame_opened();
  void frame_restarted(int dropped_bits);
  void frame_closed(int dropped_bits);
  void clock_rose_outside_frame(Level stb);
  void sampled_unknown(Level level);
  // After the decoder has taken the byte.
  void byte_taken(const DecodedByte& byte);
  void power_cycle();

 private:
  void check_command();
  void check_display_data(const DecodedByte& byte);
  void check_dropped_bits(int bits);

  const ChipSpec& chip_;
  bool from_power_on_;
  const ChipShadow& shadow_;
  FindingLog& log_;
  std::int64_t unframed_clocks_ = 0;
  bool frame_ran_past_ram_ = false;
  bool mode_settled_ = false;
};

}  // namespace ledsim
