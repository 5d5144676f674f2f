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
  return test.grade == Grade::kInconclusive ? "skipped" : "";
}

}  // namespace

TestCase test_case_of(const Result& result, double seconds) {
  return {result.subject,   result.chip->name, result.exit_status(),
          grade_of(result), tally(result),     terminal_report(result, {}),
          seconds};
}

void write_junit(const std::vector<TestCase>& cases, const std::string& settings, OutputFile& out) {
  std::map<std::string, int> outcomes;
  double seconds = 0;
  for (const TestCase& test : cases) {
    ++outcomes[outcome_element(test)];
    seconds += test.seconds;
  }
  const std::string totals =
      fmt::format(R"(name="ledsim" tests="{}" failures="{}" errors="{}" time="{:.3f}")", cases.size(),
                  outcomes["failure"], outcomes["error"], seconds);
  // Jenkins's schema allows `skipped` on the inner element only.
  out.write(fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0} skipped=\"{1}\">\n",
      totals, outcomes["skipped"]));
  for (const TestCase& test : cases) {
    out.write(fmt::format("    <testcase name=\"{}\" classname=\"ledsim{}\" time=\"{:.3f}\">\n",
                          xml_text(printable(settings.empty() ? test.name : test.name + " " + settings)),
                          test.chip.empty() ? "" : "." + test.chip, test.seconds));
    const std::string element = outcome_element(test);
    out.write(element.empty() ? fmt::format("      <system-out>{}</system-out>\n", xml_text(test.report))
                              : fmt::format("      <{0} message=\"{1}\">{2}</{0}>\n", element,
                                            xml_text(test.summary), xml_text(test.report)));
    out.write("    </testcase>\n");
  }
  out.write("  </testsuite>\n</testsuites>\n");
}

}  // namespace ledsim
