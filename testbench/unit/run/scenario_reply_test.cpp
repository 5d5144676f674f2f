#include "run/scenario_reply.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

const ScenarioOutcome kFailure = {
    {"caf\xE9.yaml", "gn1623", kExitFailed, Grade::kFail, "summary", "two\nlines"}, "details"};

TEST(ScenarioReply, CarriesEachFieldOfAnOutcome) {
  const ScenarioReply reply(ScenarioReply::of_outcome(kFailure));
  const ScenarioOutcome outcome = reply.outcome.value_or(ScenarioOutcome{});
  const TestCase& test = outcome.test;
  EXPECT_THAT((std::vector{test.name, test.chip, test.summary, test.report, outcome.details, reply.error}),
              testing::ElementsAre("caf\xE9.yaml", "gn1623", "summary", "two\nlines", "details", ""));
  EXPECT_EQ(test.status, kExitFailed);
  EXPECT_EQ(test.grade, Grade::kFail);
}

TEST(ScenarioReply, KeepsTheInputsOfARunThatThenFails) {
  const ScenarioReply reply(ScenarioReply::of_inputs({"a.yaml"}) + ScenarioReply::of_inputs({"b.c", "c.h"}) +
                            ScenarioReply::of_error("no compiler"));
  EXPECT_THAT(reply.inputs, testing::ElementsAre("a.yaml", "b.c", "c.h"));
  EXPECT_EQ(reply.error, "no compiler");
  EXPECT_FALSE(reply.outcome);
}

TEST(ScenarioReply, OneThatIsCutShortNeverReadsAsAPass) {
  const std::string whole = ScenarioReply::of_outcome(kFailure);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    const ScenarioReply reply(whole.substr(0, size));
    EXPECT_EQ(reply.outcome.value_or(kFailure).test.status, kExitFailed) << size;
  }
}

}  // namespace
}  // namespace ledsim::test
