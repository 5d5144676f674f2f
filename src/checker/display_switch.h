// Follows the display going on and off: how long it is dark, and the rule mode-turns-off.
#pragma once

#include <vector>

#include "checker/finding_log.h"
#include "models/chip_shadow.h"

namespace ledsim {

class DisplaySwitch {
 public:
  DisplaySwitch(const ChipShadow& shadow, FindingLog& log) : shadow_(shadow), log_(log) {}

  // After the decoder has taken it.
  void command_taken();
  // After a power cycle or a gap in a recording has replaced the registers.
  void start_afresh(Picoseconds time);
  // `may_go_on`: the host was still busy, and may have been about to turn the display on again.
  void finish(Picoseconds time, bool may_go_on, BusActivity& activity);

 private:
  // Fewer are a start-up that is untidy, or a change of mode that was meant.
  static constexpr std::int64_t kAgainAndAgain = 3;

  struct Blackout {
    Case found;
    std::uint8_t command;
  };

  void follow(Picoseconds time);
  void report(const Blackout& blackout, bool stays_off);

  const ChipShadow& shadow_;
  FindingLog& log_;

  std::optional<bool> on_;  // empty while unknown
  Picoseconds since_ = 0;
  std::optional<Picoseconds> first_on_;
  Picoseconds dark_time_ = 0;

  std::int64_t blackouts_ = 0;
  std::vector<Blackout> unreported_;
  bool off_by_mode_ = false;
};

}  // namespace ledsim
