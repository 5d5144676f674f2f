#include "checker/timing_rules.h"

#include <fmt/format.h>

#include "models/format.h"

namespace ledsim {

TimingRules::TimingRules(const ChipSpec& chip, std::optional<std::int64_t> sample_rate_hz, FindingLog& log)
    : chip_(chip), times_strobe_(rule_info(Rule::kPwStb).is_timing_rule_of(chip)), log_(log) {
  for (const RuleInfo& info : all_rules()) {
    if (info.limit != nullptr) meters_.emplace_back(info.rule, chip.limits.*info.limit, sample_rate_hz);
  }
}

void TimingRules::report(Rule rule, Picoseconds interval, Line too_early) {
  const Picoseconds limit = meters_[static_cast<std::size_t>(rule)].limit();
  log_.add(rule, log_.now(), log_.cause(too_early), Interval{interval, limit}, [&] {
    return fmt::format("Measured {} from {}; at least {} is required.", format_time(interval),
                       rule_info(rule).interval, format_time(limit));
  });
}

std::vector<TimingResult> TimingRules::results() const {
  std::vector<TimingResult> results;
  for (const IntervalMeter& meter : meters_) {
    const TimingResult result = meter.result();
    if (rule_info(result.rule).is_timing_rule_of(chip_)) results.push_back(result);
  }
  return results;
}

}  // namespace ledsim
