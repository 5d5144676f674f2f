// The JSON and the dump hold the values that the scenario set.
#include <gmock/gmock.h>

#include <regex>

#include "support/results.h"

namespace ledsim::test {
namespace {

using testing::HasSubstr;

TEST(RecordedValues, ThePanelIsReadOnceTheLastKeyHasStoppedBouncing) {
  const TestFolder folder;
  const std::string scenario = folder.write("s.yaml", R"(chip: gn1623
keys: {diodes: false, bounce: 60ms}
steps: [send: 0x00, send: [0xC0, 0x06, 0, 0, 0, 0, 0, 0, 0], send: 0x8F, press: [KS1/K1, KS2/K1]]
)");
  EXPECT_EQ(result_of({"run", scenario}).at("display").at("text"), "7");
}

std::string dump_of(const std::string& steps, const std::vector<std::string>& options = {}) {
  const TestFolder folder;
  std::vector<std::string> arguments = {"run", folder.write("s.yaml", "chip: gn1623\nsteps: " + steps),
                                        "--vcd", folder.path("s.vcd")};
  arguments.insert(arguments.end(), options.begin(), options.end());
  run_ledsim(arguments);
  return read_file(folder.path("s.vcd"));
}

std::string last_value(const std::string& dump, const std::string& signal) {
  std::smatch declaration;
  if (!std::regex_search(dump, declaration, std::regex(R"(\$var \w+ \d+ (\w+) )" + signal + " "))) return "";
  const std::size_t end = dump.rfind(" " + declaration.str(1) + "\n");
  const std::size_t start = dump.rfind('\n', end) + 1;
  return dump.substr(start, end - start);
}

TEST(RecordedValues, EachRegisterInTheDumpHoldsWhatWasSent) {
  const std::string dump = dump_of("[send: 0x01, send: 0x8B, send: 0xC9]");
  EXPECT_EQ(last_value(dump, "grids"), "b00101");
  EXPECT_EQ(last_value(dump, "brightness"), "b011");
  EXPECT_EQ(last_value(dump, "address"), "b001001");
}

TEST(RecordedValues, ABusOnlyDumpRoundsToTheNearestNanosecond) {
  const std::string dump =
      dump_of("[wait: 10.6ns, pins: {clk: 0}, wait: 9.8ns, pins: {clk: 1}]", {"--vcd-bus-only"});
  EXPECT_THAT(dump, testing::AllOf(HasSubstr("\n#11\n"), HasSubstr("\n#20\n")));
}

}  // namespace
}  // namespace ledsim::test
