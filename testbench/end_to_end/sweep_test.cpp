// The search itself, on made-up drivers, and then the whole command.

#include <gmock/gmock.h>

#include "support/files.h"
#include "support/run_ledsim.h"

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// These sketches are about timing alone, and light nothing.
ProcessResult run_driver(const std::string& source, std::vector<std::string> options) {
  options.insert(options.end(), {"--allow", "nothing-shown"});
  options.insert(options.begin(), {"driver", source, "--chip", "gn1623", "--map", "dio=2,clk=3,stb=4"});
  return run_ledsim(options);
}

// These are within the datasheet at any speed.
constexpr const char* kSketch = R"(
  void clockBit(int level) {
    digitalWrite(3, LOW); digitalWrite(2, level); delayMicroseconds(1);
    digitalWrite(3, HIGH); delayMicroseconds(1);
  }
  void begin(byte command) {
    digitalWrite(4, LOW);
    for (int i = 0; i < 8; ++i) clockBit(command >> i & 1);
  }
  void end() { delayMicroseconds(1); digitalWrite(4, HIGH); delayMicroseconds(1); }
  void setup() { for (int pin : {4, 3, 2}) { digitalWrite(pin, HIGH); pinMode(pin, OUTPUT); } }
)";

std::string write_sketch(const TestFolder& folder, const std::string& loop) {
  return folder.write("sketch.ino", std::string("#include <initializer_list>") + kSketch + loop);
}

// Three calls make a clock period, so 1 us takes 334 ns each.
TEST(SweepCommand, SlowTrialsReachAFaultLateInTheRun) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, R"(void loop() {
    for (int i = 0; i < 50; ++i) { begin(0x40); end(); }
    digitalWrite(4, LOW);
    for (int i = 0; i < 8; ++i) { digitalWrite(3, LOW); digitalWrite(2, i == 6); digitalWrite(3, HIGH); }
    end();
    while (true) {}
  })");
  const ProcessResult run = run_driver(sketch, {"--for", "1ms", "--sweep", "--allow", "pw_clk"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out,
              AllOf(HasSubstr("safe GPIO call time is 334 ns. First to break, at 333 ns: clk_period."),
                    HasSubstr("sketch.ino:15")));
}

// Rising through 100 kOhm and 100 pF takes 300 ns + 1.204 * (10 us - 150 ns) = 12159.4 ns. One call lies in
// it.
TEST(SweepCommand, AWeakPullUpNeedsCallsSlowerThanAnyLimit) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, R"(void loop() {
    delay(20);
    begin(0x42); pinMode(2, INPUT); delayMicroseconds(20);
    for (int i = 0; i < 40; ++i) {
      digitalWrite(3, LOW);
      if (digitalRead(2)) Serial.print(i);
      delayMicroseconds(1); digitalWrite(3, HIGH); delayMicroseconds(1);
    }
    end();
    exit(0);
  })");
  const ProcessResult run = run_driver(sketch, {"--for", "30ms", "--sweep", "--press", "KS3/K1", "--pull-up",
                                                "100k", "--bus-capacitance", "100pF"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("call time is 12.16 us. First to break, at 12.159 us: early-sample."));
}

TEST(SweepCommand, AWaitForATickOfMicrosIsNotSafeAtAnySpeed) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, R"(void loop() {
    digitalWrite(4, LOW);
    for (int i = 0; i < 8; ++i) {
      digitalWrite(3, LOW); digitalWrite(2, i == 6); delayMicroseconds(1);
      digitalWrite(3, HIGH);
      for (unsigned long start = micros(); micros() == start;) {}
    }
    end();
    exit(0);
  })");
  // Three calls of 330 ns leave 10 ns until the tick, so CLK is high for 340 ns.
  EXPECT_EQ(run_driver(sketch, {"--gpio-time", "330ns"}).status, 1);
  const ProcessResult run = run_driver(sketch, {"--sweep"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, AllOf(HasSubstr("shortest safe GPIO call time"), HasSubstr("reads micros()")));
}

TEST(SweepCommand, HasNoAnswerForADataLineOnTheWrongPin) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, "void loop() { begin(0x40); end(); delay(1); }");
  const ProcessResult run = run_ledsim(
      {"driver", sketch, "--chip", "gn1623", "--map", "dio=7,clk=3,stb=4", "--for", "5ms", "--sweep"});
  EXPECT_THAT(run.out, AllOf(HasSubstr("Sweep: no answer"), HasSubstr("undriven-data")));
  EXPECT_EQ(run.status, 1);
}

TEST(SweepCommand, SaysSoWhenNoSpeedIsSafeOrTheCodeBreaks) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, "void loop() { begin(COMMAND); end(); exit(STATUS); }");
  const ProcessResult forbidden = run_driver(sketch, {"--sweep", "-DCOMMAND=0x41", "-D", "STATUS=0"});
  EXPECT_EQ(forbidden.status, 1);
  EXPECT_THAT(forbidden.out, AllOf(HasSubstr("fails at every MCU speed"), HasSubstr("forbidden-command")));

  const ProcessResult broken = run_driver(sketch, {"--sweep", "-DCOMMAND=0x40", "-DSTATUS=5"});
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.out, AllOf(HasSubstr("Sweep: no answer"), HasSubstr("1 frame"), Not(HasSubstr("PASS"))));
  EXPECT_THAT(broken.err, HasSubstr("exit() with status 5 at sketch.ino:12"));
}

TEST(DriverCommand, ARunCutShortFailsOnWhatItFoundAndKeepsStandardOutputForJson) {
  const TestFolder folder;
  const std::string sketch = write_sketch(folder, R"(void loop() {
    static int once = puts("hello");
    digitalWrite(4, LOW); shiftOut(2, 3, LSBFIRST, 0x40); digitalWrite(4, HIGH);
  })");
  const ProcessResult run = run_driver(sketch, {"--gpio-time", "1ps", "--json", "-"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out,
              AllOf(testing::StartsWith("{"), HasSubstr("hello\\n"), HasSubstr("was stopped after")));
}

TEST(DriverCommand, NoOutputOverwritesASource) {
  const TestFolder folder;
  const std::string sketch = folder.write("sketch.ino", "void setup() {}");
  EXPECT_EQ(run_driver(folder.path(), {"--json", sketch}).status, 2);
  EXPECT_EQ(read_file(sketch), "void setup() {}");
}

}  // namespace
}  // namespace ledsim::test
