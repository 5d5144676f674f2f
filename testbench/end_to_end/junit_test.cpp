#include <gmock/gmock.h>

#include "support/results.h"
#include "util/words.h"

namespace ledsim::test {
namespace {

class Junit : public testing::Test {
 protected:
  std::string query(std::vector<std::string> arguments, const std::string& xpath) const {
    arguments.insert(arguments.end(), {"--junit", folder.path("report.xml")});
    const ProcessResult run = run_ledsim(arguments);
    EXPECT_LT(run.status, 2) << run.err;
    return std::string(
        trim(run_process({"xmllint", "--xpath", "string(" + xpath + ")", folder.path("report.xml")}).out));
  }
  std::string name_of(const std::vector<std::string>& arguments) const {
    return query(arguments, "//testcase/@name");
  }

  TestFolder folder;
  std::string capture = sample_path("gn1616-digits");
};

TEST_F(Junit, ANameHasTheOptionsThatCanChangeTheResultAndNoOthers) {
  EXPECT_EQ(name_of({"check", capture, "--chip", "gn1616"}), capture + " --chip gn1616");
  EXPECT_EQ(name_of({"check", "--strict", capture, "--frames", "--sample-rate=1MHz", "--chip", "gn1616",
                     "--html", folder.path("a.html")}),
            capture + " --chip gn1616 --sample-rate 1MHz --strict");
}

TEST_F(Junit, AScenarioHasOneNameAloneAndInASuite) {
  const std::string a = folder.write("a.yaml", "chip: gn1640\nsteps: [send: 0x40]\n");
  const std::string b = folder.write("b.yaml", read_file(a));
  EXPECT_EQ(name_of({"run", a, "--strict"}), a + " --strict");
  EXPECT_EQ(name_of({"run", a, b, "--strict", "-j", "1", "--timeout", "100"}), a + " --strict");
}

// Jenkins xUnit's junit-10.xsd refuses it on the outer element.
TEST_F(Junit, OnlyTheInnerSuiteCountsSkippedCases) {
  EXPECT_EQ(query({"check", capture, "--chip", "gn1616", "--sample-rate", "100kHz"},
                  "concat(count(/testsuites/@skipped), //testsuite/@skipped)"),
            "01");
}

}  // namespace
}  // namespace ledsim::test
