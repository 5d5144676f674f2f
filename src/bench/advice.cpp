#include "bench/advice.h"

#include "checker/hints.h"

namespace ledsim {
namespace {

// A misread byte breaks these rules by chance. The timing of the edges is what it is.
bool follows_from_the_bytes(Rule rule) {
  return rule_info(rule).limit == nullptr && rule != Rule::kUndrivenData && rule != Rule::kUnknownLevel &&
         rule != Rule::kGlitch;
}

}  // namespace

void add_hints(const BenchConfig& config, const std::vector<BusLevels>& first_instants, Result& result) {
  const ChipSpec& chip = *config.chip;
  // A script sends just what it was asked to, so for it a hint is only a remark.
  if (!result.program && !config.wiring.replays_capture) {
    for (const std::string& hint : find_reading_hints(chip, first_instants)) result.notes.push_back(hint);
    return;
  }
  const auto wiring_hint =
      result.program ? find_wiring_hint(chip, first_instants, result.data_name) : std::nullopt;
  if (wiring_hint && !result.policy.frozen_format) {
    result.hints = {*wiring_hint};
  } else {
    if (wiring_hint) result.notes.push_back(*wiring_hint);
    result.hints = find_hints(chip, first_instants);
  }
  // undriven-data says the same as the hint of a dead line, and knows why.
  const bool is_undriven = result.report.finding(Rule::kUndrivenData) != nullptr;
  if (is_undriven && result.excuse_for(Rule::kUndrivenData).empty())
    result.hints = find_reading_hints(chip, first_instants);
  if (result.hints.empty()) return;
  for (Finding& finding : result.report.findings) {
    if (!follows_from_the_bytes(finding.rule)) continue;
    finding.first.cure = finding.worst.cure =
        "This follows from what the hint describes; put that right first.";
  }
}

}  // namespace ledsim
