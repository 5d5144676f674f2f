// What the bench does for the user's code, whichever command or scenario runs it.
#include <gmock/gmock.h>

#include "key_poller.h"
#include "support/build_avr.h"
#include "support/results.h"

namespace ledsim::test {
namespace {

using Words = std::vector<std::string>;

json run_firmware(const std::string& file, Words options) {
  options.insert(options.begin(),
                 {"firmware", file, "--chip", "gn1623", "--board", "uno", "--map", "dio=2,clk=3,stb=4"});
  return result_of(options);
}

TEST(Programs, AKeyIsHeldUntilTheLastOfItsPressesEnds) {
  const TestFolder folder;
  const json result = run_firmware(build_avr(folder, {write_key_poller(folder)}),
                                   {"--press", "KS1/K1@0..50ms", "--press", "KS1/K1@20ms..100ms", "--press",
                                    "KS1/K1@100ms..150ms", "--press", "KS1/K2@0.."});
  std::vector<int> held;
  std::vector<int> let_go;
  for (const json& frame : result.at("frames")) {
    const double milliseconds = frame.at("start_ns").get<double>() / 1e6;
    if (milliseconds > 12 && milliseconds < 150) held.push_back(frame.at("bytes").at(1));
    if (milliseconds > 162) let_go.push_back(frame.at("bytes").at(1));
  }
  EXPECT_THAT(held, testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(0x03)));
  EXPECT_THAT(let_go, testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(0x02)));
}

TEST(Programs, DoutOnAPinOfItsOwnIsAWireOfItsOwnInTheDump) {
  const TestFolder folder;
  const std::string source = write_key_poller(folder);
  const std::string firmware = build_avr(folder, {source});
  const std::string map = "dio=2,clk=3,stb=4,dout=5";
  const std::string scenario =
      folder.write("s.yaml", "chip: gn1623\nfirmware: {file: app.elf, board: uno, map: '" + map + "'}\n");
  for (Words arguments : {Words{"run", scenario}, Words{"driver", source, "--chip", "gn1623", "--map", map},
                          Words{"firmware", firmware, "--chip", "gn1623", "--board", "uno", "--map", map}}) {
    const std::string dump = folder.path(arguments[0] + ".vcd");
    arguments.insert(arguments.end(), {"--vcd", dump, "--vcd-bus-only"});
    EXPECT_EQ(run_ledsim(arguments).status, 0) << arguments[0];
    EXPECT_THAT(read_file(dump), testing::AllOf(testing::HasSubstr(" DIN "), testing::HasSubstr(" DOUT ")))
        << arguments[0];
  }
}

TEST(Programs, InAScenarioTooExchangedPinsGetAHint) {
  const TestFolder folder;
  build_avr(folder, {write_key_poller(folder)});
  const std::string scenario = folder.write(
      "s.yaml", "chip: gn1623\nfirmware: {file: app.elf, board: uno, map: 'dio=3,clk=2,stb=4', for: 20ms}\n");
  EXPECT_FALSE(result_of({"run", scenario}).at("hints").empty());
}

TEST(Programs, EachTrialOfASweepHoldsTheKeys) {
  const TestFolder folder;
  const std::string source = folder.write("main.c", R"(#include "display.c"
    #include "bus.c"
    int main(void) {
      uint8_t ks, k;
      display_begin(&gn1623);
      delay_ns(20000000);
      if (display_key(&ks, &k)) display_command(0x41);
    })");
  const json result =
      result_of({"driver", source, "-I", source_path("testbench/examples/firmware"), "--chip", "gn1623",
                 "--map", "dio=2,clk=3,stb=4", "--for", "30ms", "--press", "KS1/K1", "--sweep"});
  EXPECT_EQ(result.at("sweep").at("first_broken"), json::array({"forbidden-command"}));
}

// Nothing tells which of the two reads the code takes the key from.
TEST(Programs, APortThatIsReadBothTooEarlyAndInTimeNeverPasses) {
  const TestFolder folder;
  const std::string source = folder.write("main.c", R"(#include "bus.c"
    volatile uint8_t port;
    int main(void) {
      bus_begin(true); bus_open(); bus_send(0x42);
      pin_release(PIN_DIO); delay_ns(1000);
      for (uint8_t bit = 0; bit < 40; ++bit) {
        pin_write(PIN_CLK, 0); if (EARLY) port = PIND; delay_ns(500);
        pin_write(PIN_CLK, 1); delay_ns(500); port = PIND;
      }
      bus_close();
    })");
  const auto verdict_with = [&](const std::string& macro) {
    const Words flags = {source, "-I", source_path("testbench/examples/firmware"), "-D", macro};
    return run_firmware(build_avr(folder, flags), {}).at("verdict");
  };
  EXPECT_EQ(verdict_with("EARLY=0"), "pass");
  EXPECT_EQ(verdict_with("EARLY=1"), "inconclusive");
}

}  // namespace
}  // namespace ledsim::test
