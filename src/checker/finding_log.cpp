#include "checker/finding_log.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "models/format.h"

namespace ledsim {

void FindingLog::disown_frame(std::int64_t frame) {
  for (Finding& finding : findings_) {
    for (Occurrence* occurrence : {&finding.first, &finding.worst}) {
      if (occurrence->frame == frame) occurrence->frame = occurrence->byte = 0;
    }
  }
}

std::vector<Finding> FindingLog::sorted() const {
  std::vector<Finding> fired;
  std::copy_if(findings_.begin(), findings_.end(), std::back_inserter(fired),
               [](const Finding& finding) { return finding.count > 0; });
  const auto rank = [](const Finding& f) {
    return std::tuple(rule_info(f.rule).severity, f.first.time, f.rule);
  };
  std::sort(fired.begin(), fired.end(),
            [&](const Finding& a, const Finding& b) { return rank(a) < rank(b); });
  return fired;
}

std::vector<BusSnapshot> FindingLog::lead_up(Picoseconds time) const {
  std::vector<BusSnapshot> snapshots;
  for (std::size_t i = instants_ - std::min(instants_, recent_.size()); i < instants_; ++i) {
    const auto& [at, levels] = recent_[i % recent_.size()];
    if (at <= time) snapshots.push_back({at, to_char(levels.stb), to_char(levels.clk), to_char(levels.data)});
  }
  return snapshots;
}

void FindingLog::report_to_systemc(Rule rule, const Occurrence& occurrence) const {
  const RuleInfo& info = rule_info(rule);
  const std::string place =
      occurrence.frame == 0 ? "" : fmt::format(", frame {}, byte {}", occurrence.frame, occurrence.byte);
  const std::string message = fmt::format("{} at {}{}: {} {}", reporter_, format_time(occurrence.time), place,
                                          occurrence.detail, info.cure);
  SC_REPORT_WARNING(fmt::format("ledsim/{}", info.name).c_str(), message.c_str());
}

}  // namespace ledsim
