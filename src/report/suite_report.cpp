#include "report/suite_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "report/terminal.h"
#include "util/escape.h"
#include "util/words.h"

namespace ledsim {
namespace {

std::string indented(std::string_view lines) {
  std::string text;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    text.append("      ").append(line).append("\n");
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return text;
}

}  // namespace

ScenarioOutcome outcome_of(const Result& result, const Style& style) {
  ScenarioOutcome outcome{test_case_of(result, 0), ""};
  if (result.program_broke()) outcome.details = printable(result.program->message) + "\n";
  const auto counts = [&](const Finding& finding) { return result.excuse_for(finding.rule).empty(); };
  const std::vector<Finding>& findings = result.report.findings;
  if (outcome.test.verdict != Verdict::kPass || std::any_of(findings.begin(), findings.end(), counts)) {
    outcome.details += problem_report(result, style);
  }
  return outcome;
}

ScenarioOutcome outcome_of(const std::string& path, ExitStatus status, const std::string& cause) {
  const std::string details = printable(cause, true);
  return {{path, "", status, Verdict::kInconclusive, details.substr(0, details.find('\n')), details},
          details};
}

std::string outcome_lines(const ScenarioOutcome& outcome, const Style& style) {
  const TestCase& test = outcome.test;
  const std::string name = printable(test.name);
  if (test.status == kExitCannotRun)
    return style.paint(Ink::kRed, "ERROR") + " " + name + "\n" + indented(outcome.details);
  const bool is_clean = test.verdict == Verdict::kPass && outcome.details.empty();
  return fmt::format("{}  {}{}\n{}", style.badge(test.verdict), name, is_clean ? "" : ": " + test.summary,
                     indented(outcome.details));
}

std::string suite_summary(const std::vector<TestCase>& tests, const Style& style) {
  std::map<ExitStatus, int> counts;
  int inconclusive = 0;
  for (const TestCase& test : tests)
    ++(test.status == kExitPassed && test.verdict != Verdict::kPass ? inconclusive : counts[test.status]);
  std::string text = fmt::format(
      "{}: {} passed", count_of(static_cast<std::int64_t>(tests.size()), "scenario"), counts[kExitPassed]);
  for (const auto& [count, words] : {std::pair{counts[kExitFailed], "failed"},
                                     {inconclusive, "inconclusive"},
                                     {counts[kExitCannotRun], "could not run"},
                                     {counts[kExitInterrupted], "interrupted or not started"}}) {
    if (count > 0) text += fmt::format(", {} {}", count, words);
  }
  return "\n" + style.paint(Ink::kBold, text) + "\n";
}

}  // namespace ledsim
