// Several scenarios at once, through the built program.
#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "support/files.h"
#include "support/run_ledsim.h"

namespace ledsim::test {
namespace {

namespace fs = std::filesystem;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kPasses = "chip: gn1623\nsteps:\n  - send: [0x00]\n";
constexpr const char* kFails = "chip: gn1623\nsteps:\n  - send: [0x00]\n  - expect: {grids: 5}\n";
constexpr const char* kMalformed = "chip: gn1623\nstep: []\n";
constexpr const char* kNeverEnds =
    "chip: gn1623\nsteps:\n  - repeat: {times: 1000000000, steps: [repeat: {times: 1000000000, steps: [wait: "
    "0]}]}\n";

class Suite : public testing::Test {
 protected:
  void add(const std::string& name, const std::string& text) const {
    fs::create_directories(fs::path(in.path(name)).parent_path());
    in.write(name, text);
  }

  ProcessResult run(std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"run", in.path()});
    return run_ledsim(options);
  }

  // `script` gets the command line as "$@", and the output folder as $0.
  ProcessResult run_from(const std::string& script) const {
    return run_process({"sh", "-c", script, out.path(), ledsim_program(), "run", in.path(), "-j1", "--json",
                        out.path(), "--junit", junit});
  }

  std::set<std::string> outputs() const {
    std::set<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(out.path())) {
      if (!entry.is_directory()) names.insert(entry.path().lexically_relative(out.path()));
    }
    return names;
  }

  std::string in_junit(const std::string& xpath) const {
    const ProcessResult result = run_process({"xmllint", "--xpath", "string(" + xpath + ")", junit});
    EXPECT_EQ(result.status, 0) << result.err;
    return result.out.substr(0, result.out.find_last_not_of('\n') + 1);
  }

  TestFolder in, out;
  std::string junit = out.path("junit.xml");
};

TEST_F(Suite, TheWorstOutcomeGivesTheStatus) {
  add("pass.yaml", kPasses);
  EXPECT_EQ(run().status, 0);
  add("fail.yml", kFails);
  EXPECT_EQ(run().status, 1);
  add("deeper/bad.YAML", kMalformed);
  add("notes.txt", kMalformed);
  add(".hidden/ci.yaml", kMalformed);
  fs::create_directory_symlink(in.path(), in.path("deeper/loop"));
  const ProcessResult result = run({"--junit", junit});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.out,
              ContainsRegex("ERROR .*bad.YAML:2: unknown key 'step'.*FAIL .*fail.yml:4: grids: expected 5, "
                            "seen 4.*PASS .*pass.yaml"));
  EXPECT_THAT(result.out, HasSubstr("3 scenarios: 1 passed, 1 failed, 1 could not run"));
  EXPECT_EQ(in_junit("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)"), "311");
  EXPECT_THAT(in_junit("//testcase[2]/failure"), HasSubstr("fail.yml:4: grids: expected 5, seen 4"));
  EXPECT_THAT(in_junit("//testcase[1]/error/@message"), HasSubstr("bad.YAML:2"));
}

TEST_F(Suite, TheOrderDoesNotDependOnWhichEndsFirst) {
  add("a.yaml", std::string(kPasses) + "  - repeat: {times: 500, steps: [read_keys]}\n");
  for (const std::string name : {"b", "c", "d"}) add(name + ".yaml", kFails);
  const std::string one_by_one = run({"-j", "1"}).out;
  EXPECT_THAT(one_by_one, ContainsRegex("a.yaml.*b.yaml.*c.yaml.*d.yaml"));
  EXPECT_EQ(run({"-j", "4"}).out, one_by_one);
}

TEST_F(Suite, AWarningIsShownThoughItPasses) {
  add("a.yaml", std::string(kPasses) + "  - send: [0xC0, 1]\n");
  EXPECT_THAT(
      run().out,
      ContainsRegex("PASS WITH WARNINGS .*1 warning.*display-never-on.*1 passed \\(1 with warnings\\)"));
  EXPECT_EQ(run({"--strict"}).status, 1);
}

TEST_F(Suite, OutputsGoToAFolderAndNeverCollide) {
  for (const std::string name : {"a.yaml", "a.yml", "sub/a.yaml", "v1.2.yaml"}) add(name, kPasses);
  const TestFolder other;
  const ProcessResult result = run({other.write("a.yaml", kFails), in.path("a.yaml"), "--json",
                                    out.path("new"), "--vcd", out.path("new")});
  EXPECT_THAT(result.out, HasSubstr("5 scenarios"));
  std::set<std::string> expected;
  for (const std::string name : {"new/a", "new/a-2", "new/a-3", "new/sub/a", "new/v1.2"})
    expected.insert({name + ".json", name + ".vcd", name + ".gtkw"});
  EXPECT_EQ(outputs(), expected);
  EXPECT_EQ(nlohmann::json::parse(read_file(out.path("new/a-3.json")))["verdict"], "fail");
}

TEST_F(Suite, NoOutputOverwritesAnotherScenario) {
  add("a.yaml", kPasses);
  const std::string other = out.write("a.json", kPasses);
  EXPECT_THAT(run({other, "--json", out.path()}).out, HasSubstr("must not overwrite"));
  EXPECT_EQ(read_file(other), kPasses);
}

TEST_F(Suite, JsonOnStandardOutputIsOneArray) {
  add("a.yaml", kPasses);
  add("b \"\\.yaml", kMalformed);
  const ProcessResult result = run({"--json", "-"});
  const auto json = nlohmann::json::parse(result.out);
  ASSERT_EQ(json.size(), 2U);
  EXPECT_EQ(json[0]["result"]["state"]["grids"], 4);
  EXPECT_EQ(json[1]["scenario"], in.path("b \"\\.yaml"));
  EXPECT_EQ(json[1]["exit_status"], 2);
  EXPECT_TRUE(json[1]["result"].is_null());
  EXPECT_THAT(result.err, HasSubstr("unknown key 'step'"));
}

TEST_F(Suite, NamesStayText) {
  add("<b>&\"$(x)\x1B[2J\xFF\n.yaml", std::string(kFails) + "name: \"]]><x y='1'>\\e[31m!\"\n");
  add("z\x1B[2J.yaml", "\"\\e[2J<\": 1\n");
  const ProcessResult result = run({"--junit", junit, "--svg", out.path(), "--html", out.path()});
  EXPECT_THAT(result.out, HasSubstr("1 failed, 1 could not run"));
  EXPECT_THAT(result.out + result.err, Not(HasSubstr("\x1B")));
  EXPECT_EQ(in_junit("//testcase[1]/@name"),
            in.path(R"(<b>&"$(x)\x1b[2J\xff\x0a.yaml (]]><x y='1'>\x1b[31m!)") + ")");
}

TEST_F(Suite, WhatConcernsTheWholeRunIsRefusedAtOnce) {
  EXPECT_THAT(run().err, HasSubstr("holds no .yaml or .yml file"));
  add("a.yaml", kPasses);
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"--junit", in.path("a.yaml")}, "must not overwrite"},
      {{"--junit", out.path("a.json"), "--json", out.path()}, "two outputs"},
      {{"--junit", out.path("missing/junit.xml")}, "cannot write"},
      {{"--json", in.path("a.yaml")}, "cannot make this folder"},
      {{"--vcd", "-"}, "names a folder"},
      {{"--frames"}, "single scenario"},
      {{"--fosc", "fast"}, "--fosc"},
      {{"-j", "0"}, "-j"},
  };
  for (const auto& [options, words] : cases) {
    const ProcessResult result = run(options);
    EXPECT_EQ(result.status, 2) << words;
    EXPECT_THAT(result.err, HasSubstr(words));
    EXPECT_EQ(result.out, "");
  }
  EXPECT_EQ(read_file(in.path("a.yaml")), kPasses);
}

TEST_F(Suite, ACrashCostsOnlyItsScenario) {
  add("a.yaml", kNeverEnds);
  add("b.yaml", kPasses);
  // The system kills a process that has used up its CPU time.
  const ProcessResult result = run_from(R"(ulimit -t 1; exec "$@")");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.out, ContainsRegex("a.yaml.*the simulation crashed.*1 passed, 1 could not run"));
  EXPECT_THAT(outputs(), ElementsAre("b.json", "junit.xml"));
}

TEST_F(Suite, AHangCostsOnlyItsScenario) {
  // Reading a pipe that has no writer blocks.
  ASSERT_EQ(run_process({"mkfifo", in.path("a.yaml")}).status, 0);
  add("b.yaml", kPasses);
  const ProcessResult result = run({"--timeout", "3s"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.out, ContainsRegex("a.yaml.*still running after 3 s.*1 passed, 1 could not run"));
}

TEST_F(Suite, AnInterruptReportsWhatIsDone) {
  add("a.yaml", kPasses);
  add("b.yaml", kNeverEnds);
  add("c.yaml", kPasses);
  // Once a.json is whole, the second unfinished file beside JUnit's is b's.
  const ProcessResult result = run_from(
      R"sh("$@" & until [ -f "$0/a.json" ] && [ "$(ls -A "$0" | grep -c part)" = 2 ]; do sleep 0.05; done
           kill -INT $!; wait $!)sh");
  EXPECT_EQ(result.status, 130);
  EXPECT_THAT(result.out, HasSubstr("1 passed, 2 interrupted or not started"));
  EXPECT_THAT(outputs(), ElementsAre("a.json", "b.json", "junit.xml"));
  EXPECT_EQ(in_junit("//testsuite/@errors"), "2");
}

}  // namespace
}  // namespace ledsim::test
