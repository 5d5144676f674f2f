// Results made by hand, so that a report is tested without a simulation.
#pragma once

#include "bench/result.h"

namespace ledsim::test {

// A clean second on a GN1623. Each frame is an address command and its data.
inline Result run_of(int frames, int bytes_each) {
  const auto log = std::make_shared<FrameLog>();
  for (int frame = 0; frame < frames; ++frame) {
    log->begin_frame(frame * kMillisecond);
    for (int byte = 0; byte < bytes_each; ++byte) log->add_byte(0xC0);
    log->spill();
  }
  log->close();
  Result result;
  result.chip = find_chip("gn1623");
  result.subject = "a.ino";
  result.duration = kSecond;
  result.frames = log;
  result.report.frames = frames;
  return result;
}

// It comes once, with the detail "Cause of RULE." and the cure "Cure for RULE."
inline Finding finding_of(Rule rule) {
  const std::string name(rule_info(rule).name);
  Occurrence occurrence;
  occurrence.time = kMillisecond;
  occurrence.detail = "Cause of " + name + ".";
  occurrence.cure = "Cure for " + name + ".";
  return {rule, 1, occurrence, occurrence, rule_info(rule).scenario_format};
}

inline Result run_with(std::vector<Finding> findings) {
  Result result = run_of(1, 1);
  result.report.findings = std::move(findings);
  return result;
}

}  // namespace ledsim::test
