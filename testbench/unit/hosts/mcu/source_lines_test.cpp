// The file and line of an edge, from DWARF and from stabs.
#include <filesystem>

#include "recorder.h"

namespace ledsim::test {
namespace {

using ::testing::StartsWith;

class AvrLines : public Avr {
 protected:
  Recorder run(const std::string& code, std::vector<std::string> flags) const {
    flags.push_back(folder_.write("app.c", "#include <avr/io.h>\n" + code));
    Recorder pins(build_avr(folder_, flags));
    pins.run();
    return pins;
  }

  static std::string last_place(const Recorder& pins) { return pins.program->describe(pins.last_origin); }
};

const char* const kTwoFunctions = R"(__attribute__((noinline)) void send(void) {
  PORTB = 1;
  DDRD |= 8;  // CLK
}
int main(void) { send(); })";

TEST_F(AvrLines, EveryKindOfDebugInformationGivesTheLineAndItsText) {
  for (const char* flag : {"-g", "-gstabs", "-gdwarf-2", "-gdwarf-4"}) {
    SCOPED_TRACE(flag);
    const Recorder pins = run(kTwoFunctions, {flag});
    EXPECT_THAT(last_place(pins), StartsWith("app.c:4, send+0x4 (pc 0x"));
    const SourceLine line = pins.program->source_line(pins.last_origin).value_or(SourceLine{});
    EXPECT_TRUE(std::filesystem::equivalent(line.file, folder_.path("app.c")));
    EXPECT_EQ(line.line, 4);
    EXPECT_EQ(line.text, "  DDRD |= 8;  // CLK");
  }
}

TEST_F(AvrLines, WithNoneTheFunctionIsNamed) {
  const Recorder pins = run(kTwoFunctions, {});
  EXPECT_THAT(last_place(pins), StartsWith("send+0x4 (pc 0x"));
  EXPECT_FALSE(pins.program->source_line(pins.last_origin));
}

TEST_F(AvrLines, ASourceThatChangedSinceIsNotQuoted) {
  const Recorder pins = run(kTwoFunctions, {"-g"});
  std::filesystem::last_write_time(
      folder_.path("app.c"),
      std::filesystem::last_write_time(folder_.path("app.elf")) + std::chrono::minutes(1));
  const SourceLine line = pins.program->source_line(pins.last_origin).value_or(SourceLine{});
  EXPECT_EQ(line.line, 4);
  EXPECT_EQ(line.text, "");
}

TEST_F(AvrLines, ATinyInlinedFunctionIsFollowedByItsCaller) {
  EXPECT_THAT(last_place(run("static inline void clk(void) { DDRD |= 8; }\nint main(void) {\n  clk();\n}",
                             {"-gdwarf-2"})),
              StartsWith("app.c:2, called from app.c:4, main+"));
}

TEST_F(AvrLines, InlinedCodeOfTheArduinoCoreIsLaidToItsCaller) {
  std::filesystem::create_directories(folder_.path("cores/arduino"));
  folder_.write("cores/arduino/pin.h", "static inline void pin(void) { DDRD |= 8; }\n");
  const std::string code = "#include \"cores/arduino/pin.h\"\nint main(void) {\n  pin();\n}";
  EXPECT_THAT(last_place(run(code, {"-gdwarf-2"})), StartsWith("app.c:4, main+"));
  EXPECT_THAT(last_place(run(code, {"-gstabs"})), StartsWith("pin.h:1, main+"));
}

TEST_F(AvrLines, AFunctionThatTheLinkerDroppedLendsNoLines) {
  // With an older assembler, which the last flag imitates, its lines stay in the file as if it were at
  // address 0, and it is long enough to reach past main.
  std::string code = "int main(void) { PORTB = 1; PORTB = 2; DDRD |= 8; }\nvoid unused(void) {\n";
  for (int i = 0; i < 200; ++i) code += "  PORTB = 0;\n";
  for (const char* flag : {"-gstabs", "-gdwarf-2"}) {
    EXPECT_THAT(last_place(run(code + "}",
                               {flag, "-ffunction-sections", "-Wl,--gc-sections", "-Wa,--mno-link-relax"})),
                StartsWith("app.c:2, main+"))
        << flag;
  }
}

}  // namespace
}  // namespace ledsim::test
