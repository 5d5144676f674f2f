// What the status says about where the code is, where it listens, and what it used.
#include <cstdlib>

#include "recording.h"

namespace ledsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// One build serves many cases: the code picks its own with CASE.
constexpr const char* kCase = "CASE=*getenv(\"LEDSIM_TEST_CASE\")";

ProgramStatus status_of(const CompiledDriver& driver, const char* which) {
  setenv("LEDSIM_TEST_CASE", which, 1);
  return run(driver).status;
}

TEST(DriverStatus, SaysWhereTheCodeIsAndWhetherOnlyAnInputCanMoveItOn) {
  const TestFolder folder;
  const CompiledDriver driver =
      compile({{folder.write("app.ino", R"(void wait_for_key() { while (digitalRead(7)); }
    void setup() {
      pinMode(7, INPUT_PULLUP);
      switch (CASE) {
        case 'a': delay(2000); break;
        case 'b': while (!Serial.available());
        case 'c': wait_for_key(); break;
        case 'd': while (digitalRead(7) && millis() < 5000);
        case 'e': while (!Serial.available()) delay(1);
        case 'f': for (int i = 0; i < 500; ++i) digitalRead(7); _delay_ms(2000);
        case 'g': while (millis() < 5000);
        case 'h': while (!digitalRead(2) && !digitalRead(8));
        case 'i': for (int i = 0; i < 500; ++i) digitalRead(7);
      }
    }
    void loop() { static char which = CASE; if (which == 'j') delay(7); })")},
               {},
               {kCase},
               ""});
  struct Case {
    const char* which;
    const char* whereabouts;
    bool waits_for_input;
  };
  for (const Case& expected :
       {Case{"a", "still in setup(), in delay() at app.ino:5", false},
        Case{"b", "still in setup(), waiting on Serial at app.ino:6", true},
        Case{"c", "still in setup(), in wait_for_key(), polling pin 7 at app.ino:1", true},
        Case{"d", "still in setup(), polling pin 7 and the clock at app.ino:8", false},
        Case{"e", "still in setup(), waiting on Serial at app.ino:9", false},
        Case{"f", "still in setup(), in a delay at app.ino:10", false},
        Case{"g", "still in setup(), watching the clock at app.ino:11", false},
        Case{"h", "still in setup(), polling pin 2 and pin 8 at app.ino:12", true},
        Case{"i", "in loop()", false}, Case{"j", "in loop(), in delay() at app.ino:16", false}}) {
    const ProgramStatus status = status_of(driver, expected.which);
    EXPECT_EQ(status.whereabouts, expected.whereabouts);
    EXPECT_EQ(status.waits_for_input, expected.waits_for_input) << expected.whereabouts;
  }
}

TEST(DriverStatus, NamesTheUnwiredPinThatIsReadForTheKeys) {
  const TestFolder folder;
  const CompiledDriver driver = compile({{folder.write("app.ino", R"(#include <SPI.h>
    void setup() {
      pinMode(10, OUTPUT); pinMode(11, OUTPUT); pinMode(13, OUTPUT);
      if (CASE == 's') {
        SPI.begin(); SPI.beginTransaction(SPISettings(250000, LSBFIRST, SPI_MODE3));
        digitalWrite(10, HIGH); digitalWrite(10, LOW);
        SPI.transfer(0x42); SPI.transfer(0xFF);
        return;
      }
      shiftOut(11, 13, LSBFIRST, CASE == 'w' ? 0x40 : 0x42);
      shiftIn(5, 13, LSBFIRST);
      if (CASE == 'r') shiftIn(11, 13, LSBFIRST);
    })")},
                                         {},
                                         {kCase},
                                         "dio=11,clk=13,stb=10"});
  EXPECT_EQ(status_of(driver, "s").unwired_input, "SPI reads pin 12, which is wired to nothing");
  EXPECT_EQ(status_of(driver, "b").unwired_input, "the code reads pin 5, which is wired to nothing");
  EXPECT_EQ(status_of(driver, "w").unwired_input, "") << "no keys were asked for";
  EXPECT_EQ(status_of(driver, "r").unwired_input, "") << "the data pin is read as well";
}

TEST(DriverStatus, ListsOnlyTheStandInsThatRan) {
  const TestFolder folder;
  const CompiledDriver driver = compile({{folder.write("app.ino", R"(#include <Wire.h>
    void setup() {
      Serial.begin(9600); Serial.print(1); Wire.begin(); analogWrite(9, 255);
      switch (CASE) {
        case 'i': attachInterrupt(0, setup, RISING); break;
        case 'w': Wire.endTransmission(); break;
        case 'q': Wire.requestFrom(1, 1); break;
        case 'r': analogRead(A0); break;
        case 'p': analogWrite(9, 100); break;
        case 't': tone(9, 440); break;
        case 's': Serial.read(); break;
      }
    })")},
                                         {},
                                         {kCase},
                                         ""});
  EXPECT_THAT(status_of(driver, "-").not_simulated, ElementsAre());
  for (const auto& [which, name] : {std::pair{"i", "attachInterrupt()"},
                                    {"w", "Wire"},
                                    {"q", "Wire"},
                                    {"r", "analogRead()"},
                                    {"p", "analogWrite()"},
                                    {"t", "tone()"},
                                    {"s", "serial input"}}) {
    EXPECT_THAT(status_of(driver, which).not_simulated, ElementsAre(HasSubstr(name)));
  }
}

TEST(DriverStatus, AFailedAssertIsACrashWithItsLine) {
  const TestFolder folder;
  const std::string file = folder.write(
      "app.c", "#include <assert.h>\nint digits = 9;\nint main(void) {\n  assert(digits < 8);\n}");
  const ProgramStatus status = run(compile({{file}, {}, {}, ""})).status;
  EXPECT_EQ(status.state, ProgramState::kBroke);
  EXPECT_EQ(status.message, "the code crashed at app.c:4: assert(digits < 8) failed");
  const SourceLine line = status.broke_at.value_or(SourceLine{});
  EXPECT_EQ(line.file, file);
  EXPECT_EQ(line.line, 4);
  EXPECT_EQ(line.text, "  assert(digits < 8);");
}

TEST(DriverStatus, AVoidMainHasNoExitStatus) {
  EXPECT_EQ(
      run(compile("app.c", "int seven(void) { return 7; }\nvoid\nmain(void) { seven(); }")).status.state,
      ProgramState::kEnded);
  EXPECT_EQ(run(compile("app.c", "// not void main()\nint main(void) { return 7; }")).status.state,
            ProgramState::kBroke);
}

}  // namespace
}  // namespace ledsim::test
