#include "report/grade.h"

#include <algorithm>

#include "util/words.h"

namespace ledsim {

Grade grade_of(const Result& result) {
  const Verdict verdict = result.verdict();
  if (verdict != Verdict::kPass) return verdict == Verdict::kFail ? Grade::kFail : Grade::kInconclusive;
  const std::vector<Finding>& findings = result.report.findings;
  const auto accepted = [&](const Finding& finding) { return is_accepted(result, finding.rule); };
  return std::all_of(findings.begin(), findings.end(), accepted) ? Grade::kPass : Grade::kPassWithWarnings;
}

std::string grade_words(Grade grade) {
  switch (grade) {
    case Grade::kPass: return "pass";
    case Grade::kPassWithWarnings: return "pass with warnings";
    case Grade::kFail: return "fail";
    case Grade::kInconclusive: break;
  }
  return "inconclusive";
}

bool is_accepted(const Result& result, Rule rule) {
  return !result.excuse_for(rule).empty() && !is_newer_than_scenario(result, rule);
}

bool is_newer_than_scenario(const Result& result, Rule rule) {
  return starts_with(result.excuse_for(rule), "needs format");
}

}  // namespace ledsim
