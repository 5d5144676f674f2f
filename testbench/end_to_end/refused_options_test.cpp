// A value that cannot be used stops the run. It is never passed over.
#include <gmock/gmock.h>

#include <filesystem>

#include "key_poller.h"
#include "support/build_avr.h"
#include "support/run_ledsim.h"
#include "util/words.h"

namespace ledsim::test {
namespace {

using Words = std::vector<std::string>;

// The message must name the first word of `options`.
void expect_refused(const Words& command, const Words& all_options) {
  for (const std::string& options : all_options) {
    const Words words = split(options, ' ');
    Words arguments = command;
    arguments.insert(arguments.end(), words.begin(), words.end());
    const ProcessResult run = run_ledsim(arguments);
    EXPECT_EQ(run.status, 2) << options;
    EXPECT_THAT(run.err, testing::HasSubstr(words.front())) << options;
  }
}

const Words kBadCommonOptions = {"--allow t_stup",
                                 "--allow no-traffic",
                                 "--fosc 999Hz",
                                 "--fosc 10.1MHz",
                                 "--panel round",
                                 "--digit-order 1,x",
                                 "--segment-order 1,-1",
                                 "--vcd-bus-only",
                                 "--vcd-from 1ms",
                                 "--vcd-to 1ms",
                                 "--vcd-to 1ms --vcd-from 1ms --vcd /dev/null",
                                 "--strikt"};

const Words kBadProgramOptions = {"--for 0",         "--for 10",
                                  "--press KS11/K1", "--press KS1/K1@2ms..2ms",
                                  "--pull-up 0",     "--bus-capacitance 15",
                                  "--bounce 1.1s"};

TEST(RefusedOptions, OfRun) {
  const Words command = {"run", source_path("testbench/scenarios/gn1623/digits-and-a-key.yaml")};
  expect_refused(command, kBadCommonOptions);
  expect_refused(command, {"-j 0", "--timeout 0", "--timeout soon"});
}

TEST(RefusedOptions, OfFirmware) {
  const TestFolder folder;
  const Words command = {"firmware", build_avr(folder, {write_key_poller(folder)}),
                         "--chip",   "gn1623",
                         "--map",    "dio=PD2,clk=PD3,stb=PD4"};
  expect_refused(command, kBadCommonOptions);
  expect_refused(command, kBadProgramOptions);
  expect_refused(command, {"--clock fast", "--clock 999Hz", "--board duo", "--mcu z80 --clock 16MHz"});
}

TEST(RefusedOptions, OfDriver) {
  const TestFolder folder;
  const Words command = {"driver", write_key_poller(folder), "--chip", "gn1623",
                         "--map",  "dio=2,clk=3,stb=4"};
  expect_refused(command, kBadCommonOptions);
  expect_refused(command, kBadProgramOptions);
  expect_refused(command, {"--gpio-time 0", "--gpio-time 50", "--gpio-time 1us --sweep"});
}

TEST(RefusedOptions, AnUnknownChipOrAPinThatItLacks) {
  const std::string scenario = source_path("testbench/scenarios/gn1623/digits-and-a-key.yaml");
  EXPECT_EQ(run_ledsim({"chips", "gn1632"}).status, 2);
  EXPECT_EQ(run_ledsim({"run", scenario, "--digit-order", "8"}).status, 2);
  EXPECT_EQ(run_ledsim({"run", scenario, "--segment-order", "15"}).status, 2);
  EXPECT_EQ(run_ledsim({"run", scenario, "--segment-order", "1,2,3,4,5,6,7,8,9"}).status, 2);
}

TEST(RefusedOptions, AnOutputThatIsTheFirmwareUnderAnyName) {
  const TestFolder folder;
  const std::string firmware = build_avr(folder, {write_key_poller(folder)});
  const std::string binary = read_file(firmware);
  std::filesystem::create_hard_link(firmware, folder.path("twin.elf"));
  for (const std::string& output : {firmware, folder.path("twin.elf")}) {
    const ProcessResult run = run_ledsim({"firmware", firmware, "--chip", "gn1623", "--board", "uno", "--map",
                                          "dio=2,clk=3,stb=4", "--json", output});
    EXPECT_EQ(run.status, 2);
    EXPECT_EQ(read_file(output), binary);
  }
}

}  // namespace
}  // namespace ledsim::test
