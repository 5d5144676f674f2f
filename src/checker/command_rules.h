// The rules about what the bytes of a frame say: commands, display data and key bytes.
#pragma once

#include "checker/finding_log.h"
#include "models/chip_shadow.h"

namespace ledsim {

class CommandRules {
 public:
  CommandRules(const ChipSpec& chip, bool from_power_on, const ChipShadow& shadow, FindingLog& log)
      : chip_(chip), needs_mode_(from_power_on && powers_on_in_wrong_mode()), shadow_(shadow), log_(log) {}

  // After the decoder has taken the byte.
  void byte_taken(const DecodedByte& byte);
  // Only a recording can hold key bytes that the chip did not send.
  void judge_answers() { judges_answers_ = true; }
  void start_afresh(bool from_power_on) { needs_mode_ = from_power_on && powers_on_in_wrong_mode(); }

 private:
  bool powers_on_in_wrong_mode() const;
  void check_command();
  void check_data_command(Command command);
  void check_display_data(const DecodedByte& byte);
  void check_address(const DecodedByte& byte);
  void check_key_byte(std::uint8_t byte);

  const ChipSpec& chip_;
  bool needs_mode_;
  const ChipShadow& shadow_;
  FindingLog& log_;
  bool judges_answers_ = false;

  // Each of these rules counts once in a frame.
  bool frame_ran_past_ram_ = false;
  bool frame_had_no_answer_ = false;
  std::uint8_t first_data_byte_ = 0;
};

}  // namespace ledsim
