// The rules that need to know what the host did: read-blocked, early-sample and contention.
#pragma once

#include <optional>

#include "checker/finding_log.h"

namespace ledsim {

struct HostRead {
  Origin origin = kNoOrigin;
  bool tentative = false;
};

class HostRules {
 public:
  HostRules(const ChipSpec& chip, Picoseconds data_rise_time, FindingLog& log);

  void set_data_rise_time(Picoseconds rise_time) { data_rise_time_ = rise_time; }
  void set_data_drive(Picoseconds time, Drive drive) {
    if (drive_ == Drive::kLow && !drives(drive)) released_at_ = time;
    drive_ = drive;
  }

  // The rest are called only from a read command's last bit until its frame closes.
  void read_began();
  void clock_fell();
  // True if the host's own drive spoils this bit.
  bool key_bit_clocked(bool separate_data_out);
  void host_read(HostRead read);
  void data_level(Level level);
  void read_ended();
  // The run ended first, so a good read may have been about to follow an early one.
  void read_cut_short() { end_contention(); }

  // True if most key bits had a whole-port read too early and another in time, so that either may be the one
  // used.
  bool reads_are_ambiguous() const { return 2 * bits_read_twice_ > all_bits_; }

 private:
  struct Suspect {
    Picoseconds time;
    Cause cause;
    std::optional<Interval> interval;
  };

  static bool drives(Drive drive) { return drive == Drive::kLow || drive == Drive::kHigh; }
  void report_early(const Suspect& sample);
  void end_contention();

  FindingLog& log_;
  Picoseconds data_rise_time_;
  Picoseconds t_plz_;
  Drive drive_ = Drive::kFloating;
  std::optional<Picoseconds> released_at_;
  std::optional<Picoseconds> last_fall_;
  std::int64_t bits_offered_ = 0;
  std::int64_t bits_clocked_ = 0;
  bool bit_was_read_ = false;
  bool bit_before_was_read_ = false;

  std::int64_t all_bits_ = 0;
  std::int64_t bits_read_twice_ = 0;
  // A read of a whole port counts only if no good read follows it.
  std::optional<Suspect> early_port_read_;
  // It counts only if the host took it for a key bit: SPI reads its input on the command's bits too.
  std::optional<Suspect> read_before_first_bit_;
  // Held back until it is known whether read-blocked covers it.
  std::optional<Suspect> contention_;
  bool contention_was_blocked_ = false;
};

}  // namespace ledsim
