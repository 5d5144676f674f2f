// A pass must mean that it worked: code that keeps every limit and still fails, and the stored scenarios that
// newer rules must not fail.
#include <gmock/gmock.h>

#include "support/build_avr.h"
#include "support/results.h"

namespace ledsim::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

// Builds for an AVR and for `ledsim driver`, on the example firmware's bus.
constexpr const char* kPrelude = R"(#include "bus.h"
#include "port.h"
#define UNUSED __attribute__((unused))
UNUSED static void pause(int ms) { while (ms--) delay_ns(1000000); }
UNUSED static void command(int byte) { bus_open(); bus_send(byte); bus_close(); }
UNUSED static void fill(int address) {
  bus_open(); bus_send(address);
  for (int i = 0; i < 14; ++i) bus_send(i == 0 ? 0x18 : 0);
  bus_close();
}
UNUSED static void show(void) { command(0x40); fill(0xC0); command(0x8F); }
UNUSED static void read_keys(int count) { uint8_t keys[5]; bus_open(); bus_send(0x42); bus_receive(keys, count); bus_close(); }
)";

class Judged : public testing::Test {
 protected:
  std::string source(const std::string& body) const {
    return folder_.write("app.c",
                         kPrelude + ("int main(void) { bus_begin(1); " + body + " for (;;) pause(1); }"));
  }
  std::string firmware(const std::string& body) const {
    return build_avr(folder_, {"-std=gnu99", "-include", "avr/wdt.h", "-I", examples_, source(body),
                               examples_ + "/bus.c"});
  }
  json run(const std::string& body, std::vector<std::string> options = {},
           const std::string& map = "dio=2,clk=3,stb=4") const {
    options.insert(options.begin(), {"firmware", firmware(body), "--chip", "gn1623", "--board", "uno",
                                     "--map", map, "--for", "200ms"});
    return result_of(options);
  }
  ProcessResult play(const std::string& yaml) const {
    return run_ledsim({"run", folder_.write("test.yaml", yaml), "--json", "-"});
  }

  static std::vector<std::string> rules(const json& result) {
    std::vector<std::string> names;
    for (const json& finding : result.at("findings")) names.push_back(finding.at("rule"));
    return names;
  }
  static std::string message(const json& result, const std::string& rule) {
    for (const json& finding : result.at("findings")) {
      if (finding.at("rule") == rule) return finding.at("message");
    }
    return rule + " did not fire";
  }

  TestFolder folder_;
  std::string examples_ = source_path("testbench/examples/firmware");
};

TEST_F(Judged, CodeThatShowsSomethingOrOnlyReadsKeysIsClean) {
  EXPECT_THAT(rules(run("show();")), IsEmpty());
  EXPECT_THAT(rules(run("for (;;) read_keys(5), pause(10);", {"--press", "KS10/K3@20ms..60ms"})), IsEmpty());
}

TEST_F(Judged, CodeThatShowsNothingFailsAndSaysWhy) {
  const json late = run("command(0); pause(300); show();");
  EXPECT_EQ(late["verdict"], "fail");
  EXPECT_THAT(message(late, "nothing-shown"), AllOf(HasSubstr("the code was"), HasSubstr("longer --for")));
  EXPECT_THAT(message(run("command(0x8F);"), "nothing-shown"), HasSubstr("The code wrote no display data."));
  EXPECT_THAT(message(run("fill(0xD0); command(0x8F);"), "nothing-shown"),
              HasSubstr("wrote no display data"));
  EXPECT_THAT(message(run("fill(0xC0); command(0x87);"), "nothing-shown"),
              AllOf(HasSubstr("never turned the display on"), HasSubstr("Send 0x8F")));
}

TEST_F(Judged, ReversedBitsFailEvenThoughTheReadCommandSurvivesThem) {
  const json result = run("command(0x02); fill(0x03); command(0xF1); read_keys(5);");
  EXPECT_EQ(result["verdict"], "fail");
  EXPECT_THAT(message(result, "nothing-shown"), HasSubstr("bits reversed"));
  EXPECT_THAT(message(result, "stray-data"), HasSubstr("hint"));
}

TEST_F(Judged, ABootLoopIsNamedAsTheCause) {
  const json result = run("wdt_enable(WDTO_15MS); command(0); pause(50); show();");
  EXPECT_THAT(rules(result), ElementsAre("nothing-shown", "restart"));
  EXPECT_EQ(result["findings"][1]["count"], 12);  // every 16 ms
  EXPECT_THAT(message(result, "nothing-shown"), HasSubstr("watchdog reset the MCU 12 times"));
}

TEST_F(Judged, CodeThatNeverGetsToTheBusIsToldWhereItIs) {
  EXPECT_THAT(message(run("pause(300); show();"), "no-traffic"), HasSubstr("longer --for"));
}

TEST_F(Judged, AnUndrivenDataPinIsTracedToItsCause) {
  const json never = run("show();", {}, "dio=5,clk=3,stb=4");
  EXPECT_THAT(message(never, "undriven-data"), HasSubstr("DIO, which was never made an output"));
  EXPECT_THAT(message(never, "nothing-shown"), HasSubstr("Cure undriven-data first"));
  const std::string receive =
      "uint8_t key; pin_release(PIN_DIO); bus_open(); bus_receive(&key, 1); bus_close();";
  EXPECT_THAT(message(run("show(); command(0x42);" + receive), "undriven-data"),
              HasSubstr("Keep STB low from 0x42"));
  EXPECT_THAT(message(run("show(); read_keys(5);" + receive), "undriven-data"), HasSubstr("an output again"));
}

TEST_F(Judged, AKeyThatNeverReachesTheCodeIsMissed) {
  const std::vector<std::string> press = {"--press", "KS3/K1@20ms..60ms"};
  EXPECT_THAT(rules(run("show(); for (;;) read_keys(2), pause(10);", press)), IsEmpty());
  EXPECT_THAT(message(run("show(); for (;;) read_keys(1), pause(10);", press), "key-missed"),
              HasSubstr("did not read that key's bit"));
  EXPECT_THAT(message(run("show(); for (;;) read_keys(5), pause(90);", press), "key-missed"),
              HasSubstr("reads are up to 90."));
  const json slow =
      run("show(); for (;;) read_keys(5), pause(10);", {press[0], press[1], "--bus-capacitance", "1nF"});
  EXPECT_THAT(message(slow, "key-missed"), HasSubstr("Cure early-sample first"));
}

TEST_F(Judged, ExchangedPinsGetAHint) {
  EXPECT_THAT(run("show();", {}, "dio=3,clk=2,stb=4")["hints"],
              ElementsAre(HasSubstr("CLK and DIO exchanged")));
  EXPECT_THAT(run("show();", {}, "dio=2,clk=4,stb=3")["hints"],
              ElementsAre(HasSubstr("STB and CLK exchanged")));
  EXPECT_THAT(run("show();", {}, "dio=3,clk=4,stb=2")["hints"],
              ElementsAre(HasSubstr("STB on the pin given for CLK")));
  EXPECT_THAT(run("bus_begin(0); show();")["hints"], ElementsAre(HasSubstr("such as GN1640")));
}

TEST_F(Judged, ASweepWithNoAnswerFails) {
  const ProcessResult sweep = run_ledsim({"driver", source("command(0); pause(300); show();"),
                                          examples_ + "/bus.c", "-I", examples_, "--chip", "gn1623", "--map",
                                          "dio=2,clk=3,stb=4", "--for", "200ms", "--sweep", "--json", "-"});
  EXPECT_EQ(sweep.status, 1) << sweep.err;
  EXPECT_EQ(json::parse(sweep.out)["sweep"]["answer"], "no answer, as the code showed nothing.");
}

TEST_F(Judged, NewerRulesCountInAStoredScenarioOnlyIfItNamesThem) {
  firmware("command(0x50);");
  const std::string host =
      "chip: gn1623\nfirmware: {file: app.elf, board: uno, map: [dio=2, clk=3, stb=4], for: 1ms}\n";
  const ProcessResult stored = play(host + "strict: true");
  EXPECT_EQ(stored.status, 0);
  EXPECT_THAT(rules(json::parse(stored.out)), UnorderedElementsAre("nothing-shown", "reserved-bits"));
  EXPECT_EQ(play(host + "expect_findings: []").status, 0);
  EXPECT_EQ(play(host + "expect_findings: [reserved-bits]").status, 0);
  EXPECT_EQ(play(host + "expect_findings: [glitch]").status, 1);
  EXPECT_EQ(play(host).status, 1);
  EXPECT_EQ(play(host + "format: 2\nexpect_findings: [reserved-bits]").status, 1);
  EXPECT_EQ(play(host + "format: 2\nstrict: true\nallow: nothing-shown").status, 1);
  EXPECT_THAT(play(host + "format: 3\nsomething: new").err,
              HasSubstr("test.yaml:3: format: this ledsim reads formats up to 2"));
}

TEST_F(Judged, SoDoTheNewerCasesOfAnOlderRule) {
  const std::string steps =
      "chip: gn1616\nexpect_findings: []\nsteps: [send: {bytes: [0], close: false}, pins: {clk: x}";
  EXPECT_EQ(play(steps + "]").status, 0);
  EXPECT_EQ(play(steps + "]\nformat: 2").status, 1);
  EXPECT_EQ(play(steps + ", pins: {clk: 0, dio: x}, pins: {clk: 1}]").status, 1);
}

TEST_F(Judged, AScriptGetsItsHintAsANote) {
  const json result =
      json::parse(play("chip: gn1623\nsteps: [send: 0x02, send: [0x03, 0x60, 0xDA], send: 0xF1]").out);
  EXPECT_THAT(result["notes"], Contains(HasSubstr("bits reversed")));
  EXPECT_EQ(result["verdict"], "pass");
}

TEST_F(Judged, CtrlCWhileAScenarioLoadsGivesNoFinding) {
  std::string yaml = "chip: gn1623\nsteps:\n  - send: [0xC0";
  for (int i = 0; i < 2'000'000; ++i) yaml += ",0";
  const ProcessResult run = run_process({"timeout", "--preserve-status", "-s", "INT", "0.5", ledsim_program(),
                                         "run", folder_.write("long.yaml", yaml + "]")});
  EXPECT_EQ(run.status, 130);
  EXPECT_THAT(run.out, testing::Not(HasSubstr("no-traffic")));
}

}  // namespace
}  // namespace ledsim::test
