// The options that only `ledsim run` has, and which files it takes from a folder.
#include <gmock/gmock.h>

#include <chrono>

#include "support/results.h"

namespace ledsim::test {
namespace {

constexpr const char* kEndless = "chip: gn1623\nsteps: [repeat: {times: 1000000000, steps: [read_keys]}]\n";

// A busy machine makes no run quicker, so the tests ask only for a least time.
double seconds_until_stopped(const std::vector<std::string>& arguments) {
  const auto start = std::chrono::steady_clock::now();
  EXPECT_EQ(run_ledsim(arguments).status, 2);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

TEST(RunOptions, ABareTimeoutIsSeconds) {
  const TestFolder folder;
  EXPECT_GE(seconds_until_stopped({"run", folder.write("s.yaml", kEndless), "--timeout", "0.5"}), 0.5);
}

TEST(RunOptions, OneJobRunsTheScenariosInTurn) {
  const TestFolder folder;
  for (const char* name : {"a.yaml", "b.yaml", "c.yaml", "d.yaml"}) folder.write(name, kEndless);
  EXPECT_GE(seconds_until_stopped({"run", folder.path(), "--jobs", "1", "--timeout", "200ms"}), 0.8);
}

TEST(RunOptions, AFolderStandsForItsYamlAndYmlFilesExceptHiddenOnes) {
  const TestFolder folder;
  for (const char* name : {"a.yaml", "b.yml", "c/d.YAML", ".e.yaml", ".f/g.yaml", "h.txt"})
    folder.write(name, "chip: gn1640\nsteps: [send: 0x40]\n");
  std::vector<std::string> paths;
  for (const json& entry : result_of({"run", folder.path()})) paths.push_back(entry.at("scenario"));
  EXPECT_THAT(paths,
              testing::ElementsAre(folder.path("a.yaml"), folder.path("b.yml"), folder.path("c/d.YAML")));
}

TEST(RunOptions, TheCommonOnesReachEachScenarioOfAFolder) {
  const TestFolder folder;
  for (const char* name : {"a.yaml", "b.yaml"})
    folder.write(name, "chip: gn1640\nsteps: [send: [0x40, 0]]\n");
  for (const json& entry : result_of({"run", folder.path(), "--strict"}))
    EXPECT_EQ(entry.at("exit_status"), 1);
  EXPECT_EQ(run_ledsim({"run", folder.path(), "--strict"}).status, 1);
  EXPECT_EQ(run_ledsim({"run", folder.path()}).status, 0);
}

}  // namespace
}  // namespace ledsim::test
