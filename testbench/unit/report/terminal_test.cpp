#include "report/terminal.h"

#include <gmock/gmock.h>

#include "made_results.h"
#include "report/suite_report.h"

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr Style kColour{true};

std::string report_of(const Result& result) { return terminal_report(result, {}); }

Result old_scenario_with(Rule newer_rule) {
  Result result = run_with({finding_of(newer_rule)});
  result.policy.frozen_format = 1;
  return result;
}

TEST(Badge, APassWithWarningsHasItsOwnWordsAndColour) {
  EXPECT_THAT(terminal_report(run_with({}), kColour), StartsWith("\x1b[1;32mPASS\x1b"));
  Result warned = run_with({finding_of(Rule::kStrayData)});
  EXPECT_THAT(terminal_report(warned, kColour), StartsWith("\x1b[1;33mPASS WITH WARNINGS\x1b"));
  warned.policy.allowed = {Rule::kStrayData};
  EXPECT_THAT(report_of(warned), StartsWith("PASS  a.ino"));
}

TEST(Badge, ARuleNewerThanTheScenarioSpoilsACleanPassAndSaysHowToCountIt) {
  EXPECT_THAT(report_of(old_scenario_with(Rule::kNothingShown)),
              AllOf(StartsWith("PASS WITH WARNINGS"), HasSubstr("Cause of nothing-shown."),
                    HasSubstr("newer than the scenario"), HasSubstr("Add `format: 2`")));
}

TEST(Badge, ASuiteCountsAndExplainsItsPassesWithWarnings) {
  const ScenarioOutcome clean = outcome_of(run_with({}), {});
  const ScenarioOutcome old = outcome_of(old_scenario_with(Rule::kRestart), {});
  EXPECT_EQ(outcome_lines(clean, {}), "PASS  a.ino\n");
  EXPECT_THAT(outcome_lines(old, {}),
              AllOf(StartsWith("PASS WITH WARNINGS"), HasSubstr("Cure for restart.")));
  EXPECT_EQ(suite_summary({clean.test, old.test}, {}), "\n2 scenarios: 2 passed (1 with warnings)\n");
}

TEST(Coverage, SaysWhatTheTrafficDidAndDidNotDo) {
  Result result = run_with({});
  EXPECT_THAT(report_of(result),
              HasSubstr("\nCovered: 1 s simulated, no traffic, RAM never written, keys never read.\n\n"));
  result.report.activity = {9'262'000'004, 14, 1, std::nullopt, 0, 0};
  EXPECT_THAT(report_of(result), HasSubstr("last traffic at 9.262 ms, 14 RAM writes, 1 key read.\n"));
  result.chip = find_chip("gn1640");
  EXPECT_THAT(report_of(result), HasSubstr("14 RAM writes.\n"));
}

TEST(Coverage, ListsWhatWasSkippedOrNotSimulated) {
  Result result = run_with({});
  result.skipped = {"the start-up rules", "traffic framed by \x1b[2J"};
  result.program.emplace().not_simulated = {"Wire: nothing answers"};
  EXPECT_THAT(report_of(result), HasSubstr("\nSkipped: the start-up rules; traffic framed by \\x1b[2J.\n"
                                           "Not simulated: Wire: nothing answers.\n"));
}

TEST(Coverage, DarkTimeIsAShareOfWhatCameAfterTheDisplayWasTurnedOn) {
  const auto dark_for = [](Picoseconds time) {
    Result result = run_with({});
    result.report.activity.first_on = 600 * kMillisecond;
    result.report.activity.dark_time = time;
    return report_of(result);
  };
  EXPECT_THAT(dark_for(200 * kMillisecond), HasSubstr("dark half the time"));
  EXPECT_THAT(dark_for(100 * kMillisecond), HasSubstr("dark 25 % of the time"));
  EXPECT_THAT(dark_for(4 * kMillisecond), Not(HasSubstr("the time")));
}

TEST(Findings, EveryOneHasItsCauseAndItsOwnCureWithErrorsFirst) {
  Result result = run_with({});
  for (const RuleInfo& rule : all_rules()) result.report.findings.push_back(finding_of(rule.rule));
  const std::string report = report_of(result);
  for (const Finding& finding : result.report.findings)
    EXPECT_THAT(report, HasSubstr("  " + finding.first.detail + "\n  Fix: " + finding.first.cure + "\n"));
  EXPECT_LT(report.rfind("\nerror "), report.find("\nwarning "));
}

TEST(Findings, ARepeatedOneShowsItsWorstCaseEvenAtTheTimeOfTheFirst) {
  Finding finding = finding_of(Rule::kAddressRange);
  finding.count = 2;
  finding.worst.detail = "0x6F is lost.";
  EXPECT_THAT(
      report_of(run_with({finding})),
      HasSubstr(
          "2 times, first at 1 ms\n  Worst at 1 ms: 0x6F is lost.\n  Fix: Cure for address-range.\n\n"));
  finding.worst.cure = "Send less.";
  EXPECT_THAT(report_of(run_with({finding})),
              ContainsRegex("Cause of address-range.*Cure for address-range.*0x6F is lost.*Fix: Send less"));
}

TEST(Findings, ACureThatIsTooSmallForTheWorstCaseIsLeftOut) {
  Finding finding = finding_of(Rule::kClkStb);
  finding.count = 2;
  finding.first.cure = "Wait another 300 ns.";
  finding.worst.cure = "Wait another 1.2 us.";
  finding.worst.time = kSecond;
  EXPECT_THAT(report_of(run_with({finding})), AllOf(HasSubstr("1.2 us"), Not(HasSubstr("300 ns"))));
}

TEST(Findings, TheDataPinHasOneName) {
  Finding finding = finding_of(Rule::kReadBlocked);
  finding.worst.detail = "The data line is driven.";
  finding.worst.cure = "Release the data line.";
  Result result = run_with({finding});
  result.capture = {"VCD", {{"clk", "D0"}, {"din", "D1"}}, "name", std::nullopt};
  EXPECT_THAT(report_of(result),
              AllOf(HasSubstr("clk=D0, dio=D1"), HasSubstr("DIO is driven."), HasSubstr("Release DIO.")));
}

std::string report_with_source(const std::string& named, const std::string& text) {
  Finding finding = finding_of(Rule::kPwStb);
  finding.first.origin = finding.worst.origin = 7;
  Result result = run_with({finding});
  result.places[7] = named;
  result.source_lines[7] = {"src/app.c", 12, text};
  return report_of(result);
}

TEST(SourceLines, AreShownAsACompilerDoesWithThePlaceSaidOnce) {
  EXPECT_THAT(report_with_source("app.c:12, called from app.c:30", "\tstb(0);\t// go"),
              HasSubstr("once at 1 ms\n  Cause of pw_stb.\n"
                        "  src/app.c:12, called from app.c:30:\n"
                        "     12 | stb(0); // go\n"));
  EXPECT_THAT(report_with_source("send+0x1a", ""), HasSubstr("\n  at src/app.c:12, in send+0x1a\n  Fix"));
}

TEST(SourceLines, StayTextAndAreCutBetweenCharacters) {
  std::string line = "\x1b[2J{}.";
  for (int i = 0; i < 5000; ++i) line += "é";
  const std::string report = report_with_source("", line);
  EXPECT_THAT(report, AllOf(HasSubstr("| \\x1b[2J{}.é"), HasSubstr("é...\n")));
  EXPECT_LT(report.size(), 1000U);
}

TEST(SourceLines, ACrashShowsItsLine) {
  Result result = run_with({});
  result.program.emplace().state = ProgramState::kBroke;
  result.program->message = "the code crashed";
  result.program->broke_at = {"a.ino", 3, "*null = 1;"};
  EXPECT_THAT(report_of(result), HasSubstr("The code crashed.\n  a.ino:3:\n      3 | *null = 1;\n"));
}

TEST(Rounding, ShortensTimesButNeverHidesAViolation) {
  Result result = run_with({});
  result.report.timing = {{Rule::kClkStb, kMicrosecond, 999'999, 1, 1, 0, 0},
                          {Rule::kPwStb, kMicrosecond, 9'262'000'004, 1, 0, 0, 0}};
  EXPECT_THAT(report_of(result), AllOf(ContainsRegex("t_clk_stb +1 us +999.999 ns +-0.001 ns"),
                                       ContainsRegex("pw_stb +1 us +9.262 ms +\\+9.261 ms")));
}

}  // namespace
}  // namespace ledsim::test
