#include "report/junit.h"

#include <fmt/format.h>

#include <map>

#include "report/terminal.h"
#include "report/wording.h"
#include "util/escape.h"

namespace ledsim {
namespace {

// Empty for a pass.
std::string outcome_element(const TestCase& test) {
  if (test.status == kExitFailed) return "failure";
  if (test.status != kExitPassed) return "error";
  return test.verdict == Verdict::kPass ? "" : "skipped";
}

}  // namespace

TestCase test_case_of(const Result& result, double seconds) {
  return {result.subject,   result.chip->name, result.exit_status(),
          result.verdict(), tally(result),     terminal_report(result, {}),
          seconds};
}

void write_junit(const std::vector<TestCase>& cases, OutputFile& out) {
  std::map<std::string, int> outcomes;
  double seconds = 0;
  for (const TestCase& test : cases) {
    ++outcomes[outcome_element(test)];
    seconds += test.seconds;
  }
  const std::string totals =
      fmt::format(R"(name="ledsim" tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")",
                  cases.size(), outcomes["failure"], outcomes["error"], outcomes["skipped"], seconds);
  out.write(fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0}>\n",
                        totals));
  for (const TestCase& test : cases) {
    out.write(fmt::format("    <testcase name=\"{}\" classname=\"ledsim{}\" time=\"{:.3f}\">\n",
                          xml_text(printable(test.name)), test.chip.empty() ? "" : "." + test.chip,
                          test.seconds));
    const std::string element = outcome_element(test);
    out.write(element.empty() ? fmt::format("      <system-out>{}</system-out>\n", xml_text(test.report))
                              : fmt::format("      <{0} message=\"{1}\">{2}</{0}>\n", element,
                                            xml_text(test.summary), xml_text(test.report)));
    out.write("    </testcase>\n");
  }
  out.write("  </testsuite>\n</testsuites>\n");
}

}  // namespace ledsim
