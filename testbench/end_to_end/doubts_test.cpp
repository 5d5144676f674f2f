// A capture that may have been misread never passes, on any output.
#include <gmock/gmock.h>

#include "support/results.h"

namespace ledsim::test {
namespace {

// Two chips share CLK and DIO, and each gets 0x40 several times. The steps are 2 us.
std::string capture_of_two_chips() {
  std::string vcd =
      "$timescale 1 us $end\n$var wire 1 a STB $end\n$var wire 1 b D7 $end\n$var wire 1 c CLK $end\n"
      "$var wire 1 d DIO $end\n$enddefinitions $end\n#0 1a 1b 1c 1d\n";
  int time = 0;
  const auto step = [&](const std::string& changes) { vcd += fmt::format("#{} {}\n", time += 2, changes); };
  for (int frame = 0; frame < 12; ++frame) {
    const std::string strobe = frame % 2 == 0 ? "a" : "b";
    step("0" + strobe);
    for (int bit = 0; bit < 8; ++bit) {
      step(bit == 6 ? "0c 1d" : "0c 0d");
      step("1c");
    }
    step("1" + strobe);
  }
  step("");
  return vcd;
}

TEST(Doubts, ASecondChipLeavesTheVerdictOpenUntilTheMapChooses) {
  const TestFolder folder;
  std::vector<std::string> arguments = {"check",         folder.write("two.vcd", capture_of_two_chips()),
                                        "--chip",        "gn1623",
                                        "--sample-rate", "100MHz",
                                        "--junit",       folder.path("junit.xml")};
  EXPECT_EQ(result_of(arguments).at("verdict"), "inconclusive");
  EXPECT_THAT(read_file(folder.path("junit.xml")), testing::HasSubstr("<skipped"));

  arguments.insert(arguments.end(), {"--map", "stb=STB,clk=CLK,dio=DIO"});
  EXPECT_EQ(result_of(arguments).at("verdict"), "pass");
  EXPECT_THAT(read_file(folder.path("junit.xml")), testing::Not(testing::HasSubstr("<skipped")));
}

}  // namespace
}  // namespace ledsim::test
