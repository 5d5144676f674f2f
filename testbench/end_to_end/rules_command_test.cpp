#include <gmock/gmock.h>

#include "support/results.h"
#include "util/words.h"

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

TEST(RulesCommand, ListsEveryReleasedRuleWithItsLevel) {
  const std::string list = run_ledsim({"rules"}).out;
  const std::string released = read_file(source_path("testbench/compatibility/release_1/rules.txt"));
  for (const std::string& name : split(trim(released), '\n')) EXPECT_THAT(list, HasSubstr("\n" + name + " "));
  EXPECT_THAT(list, AllOf(ContainsRegex("nothing-shown +error"), ContainsRegex("glitch +warning")));
}

TEST(RulesCommand, GivesTheLimitOnlyForTheChipsThatHaveTheRule) {
  EXPECT_THAT(run_ledsim({"rules", "T_CLK_STB"}).out,
              AllOf(HasSubstr("last CLK rise to STB rise"), ContainsRegex("gn1623 +at least 1 us"),
                    ContainsRegex("gn1640 +does not apply"), ContainsRegex("Cure +Wait 1 us")));
  const json rules = result_of({"rules", "t_clk_stb"});
  ASSERT_EQ(rules.size(), 1U);
  EXPECT_EQ(rules[0].at("severity"), "error");
  EXPECT_EQ(rules[0].at("limits_ns").at("gn1616"), 1000);
  EXPECT_FALSE(rules[0].at("limits_ns").contains("gn1640"));
}

TEST(RulesCommand, AMisspeltRuleGetsTheNearestName) {
  const ProcessResult run = run_ledsim({"rules", "pw-clk"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("did you mean 'pw_clk'"));
}

}  // namespace
}  // namespace ledsim::test
