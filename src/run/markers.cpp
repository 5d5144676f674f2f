#include "run/markers.h"

#include <algorithm>

namespace ledsim {

std::vector<Marker> markers_of(const Result& result) {
  std::vector<Marker> markers;
  const auto add_findings = [&](bool failing) {
    for (const Finding& finding : result.report.findings) {
      if (result.fails_run(finding) != failing) continue;
      const Occurrence& first = finding.first;
      const Picoseconds span = first.lead_up.empty() ? 0 : first.time - first.lead_up.front().time;
      markers.push_back(
          {first.time, std::string(rule_info(finding.rule).name), std::min(span, kMillisecond)});
    }
  };
  add_findings(true);
  for (const Expectation& expectation : result.expectations) {
    if (!expectation.met && expectation.subject != "findings")
      markers.push_back({expectation.time, expectation.subject, 10 * kMillisecond});
  }
  add_findings(false);
  return markers;
}

// The view shows three quarters of its span before a marker, so this one sits well into the first frames.
Marker first_frames(const Result& result, Picoseconds from) {
  std::vector<Picoseconds> starts;
  result.frames->for_each([&](const Frame& frame) {
    if (frame.start >= from) starts.push_back(frame.start);
    return starts.size() < 2;
  });
  if (starts.empty()) return {from, "", kMillisecond};
  const Picoseconds span =
      std::min(2 * ((starts.size() > 1 ? starts[1] : result.duration) - starts[0]), 2 * kMillisecond);
  return {starts[0] + span * 2 / 3, "", span};
}

}  // namespace ledsim
