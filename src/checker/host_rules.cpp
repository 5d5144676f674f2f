#include "checker/host_rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "models/format.h"

namespace ledsim {

HostRules::HostRules(const ChipSpec& chip, Picoseconds data_rise_time, FindingLog& log)
    : log_(log), data_rise_time_(data_rise_time), t_plz_(chip.limits.t_plz) {}

void HostRules::read_began() {
  bits_offered_ = bits_clocked_ = 0;
  last_fall_.reset();
  early_port_read_.reset();
  read_before_first_bit_.reset();
  contention_.reset();
  bit_was_read_ = false;
}

void HostRules::clock_fell() {
  if (early_port_read_) report_early(*early_port_read_);
  early_port_read_.reset();
  last_fall_ = log_.now();
  ++bits_offered_;
  ++all_bits_;
  bit_before_was_read_ = std::exchange(bit_was_read_, false);
}

bool HostRules::key_bit_clocked(bool separate_data_out) {
  ++bits_clocked_;
  // On a wire of its own, DOUT still shows the answer while the host holds DIN high. That is only contention.
  if (!drives(drive_) || (separate_data_out && drive_ == Drive::kHigh)) return false;
  contention_was_blocked_ = true;
  log_.add(Rule::kReadBlocked, Line::kClk, [&] {
    return fmt::format("The host still drove {} {} as CLK rose for a key bit.",
                       separate_data_out ? "DIN, which is one pad with DOUT," : "the data line",
                       drive_ == Drive::kHigh ? "high" : "low");
  });
  return true;
}

void HostRules::host_read(HostRead read) {
  Suspect sample{log_.now(), log_.cause(read.origin), std::nullopt};
  if (!last_fall_) {
    read_before_first_bit_ = sample;
    return;
  }
  bit_was_read_ = true;
  const bool follows_early_read = std::exchange(early_port_read_, std::nullopt).has_value();
  // The worst case is a 1 after a 0, whichever keys are held in this run.
  const Picoseconds valid_at = std::max(*last_fall_ + t_plz_ + extra_rise_time(data_rise_time_),
                                        released_at_ ? *released_at_ + data_rise_time_ : 0);
  if (log_.now() >= valid_at) {
    if (follows_early_read) ++bits_read_twice_;
    return;
  }
  sample.interval = Interval{log_.now() - *last_fall_, valid_at - *last_fall_};
  if (read.tentative) {
    early_port_read_ = sample;
  } else {
    report_early(sample);
  }
}

void HostRules::report_early(const Suspect& sample) {
  log_.add(Rule::kEarlySample, sample.time, sample.cause, sample.interval, [&]() -> std::string {
    if (!sample.interval) return "The host read the data line before CLK fell for the first key bit.";
    return fmt::format("The host read the data line {} after CLK fell; the bit is valid after {}.",
                       format_time(sample.interval->measured), format_time(sample.interval->required));
  });
}

void HostRules::data_level(Level level) {
  if (drive_ != Drive::kHigh || level == Level::kHigh) {
    end_contention();
  } else if (!contention_) {
    contention_ = Suspect{log_.now(), log_.cause(Line::kData), std::nullopt};
    contention_was_blocked_ = false;
  }
}

void HostRules::end_contention() {
  if (contention_ && !contention_was_blocked_) {
    log_.add(Rule::kContention, contention_->time, contention_->cause, std::nullopt, [&] {
      return fmt::format("The host drove the data line high for {} while the chip pulled it low.",
                         format_time(log_.now() - contention_->time));
    });
  }
  contention_.reset();
}

void HostRules::read_ended() {
  if (early_port_read_) report_early(*early_port_read_);
  // A host that reads before each fall takes every bit one clock early, and so never reads the last one.
  // Where CLK idles low, the frame's last fall offers a bit that the host does not want.
  const bool clock_went_idle = bits_offered_ > bits_clocked_ && bits_clocked_ % 8 == 0;
  const bool last_bit_was_read = clock_went_idle ? bit_before_was_read_ : bit_was_read_;
  if (read_before_first_bit_ && bits_clocked_ > 0 && !last_bit_was_read)
    report_early(*read_before_first_bit_);
  end_contention();
}

}  // namespace ledsim
