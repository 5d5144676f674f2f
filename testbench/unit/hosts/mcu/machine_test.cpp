// The AVR's pins, to the cycle. Cycle counts are those of the AVR instruction set manual.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "hosts/mcu/avr/firmware.h"
#include "hosts/mcu/avr/mcu.h"
#include "support/build_avr.h"

namespace ledsim::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

const char* const kPortD = "dio=PD2,clk=PD3,stb=PD4";
const char* const kSpiPins = "din=PB3,dout=PB4,clk=PB5,stb=PB2";

// Runs firmware at 1 MHz, so that a cycle is a microsecond, and logs each pin call as "cycle:line=drive".
// A read is "line?", or "line??" if it is tentative.
class Recorder : public HostPins {
 public:
  explicit Recorder(const std::string& file, const std::string& map = kPortD,
                    const std::string& mcu = "atmega328p", std::int64_t clock_hz = 1'000'000)
      : program(load_firmware({file, mcu, "", map, clock_hz}, *find_chip("gn1623"))) {}

  Recorder& run(Picoseconds until = 100 * kMillisecond) {
    until_ = until;
    program->run_until(until, *this);
    earliest_ = until;
    return *this;
  }

  void drive(Picoseconds time, Line line, Drive drive, Origin origin) override {
    record(time, line, std::string{'=', "01zxu"[static_cast<int>(drive)]}, origin);
  }

  bool read(Picoseconds time, Line line, Origin origin, bool tentative) override {
    record(time, line, tentative ? "??" : "?", origin);
    const bool level = (answers & 1) != 0;
    answers >>= 1;
    return level;
  }

  std::unique_ptr<Program> program;
  std::string log;
  unsigned answers = 0;  // the levels that reads see, from bit 0 up
  Origin last_origin = kNoOrigin;
  Picoseconds last_time = 0;

 private:
  void record(Picoseconds time, Line line, const std::string& what, Origin origin) {
    EXPECT_GE(time, earliest_) << log;
    EXPECT_LE(time, until_) << log;
    earliest_ = last_time = time;
    last_origin = origin;
    const std::array<const char*, 4> names = {"stb", "clk", "dio", "dout"};
    log += fmt::format("{}:{}{} ", time / kMicrosecond, names.at(static_cast<std::size_t>(line)), what);
  }

  Picoseconds earliest_ = 0;
  Picoseconds until_ = 0;
};

class Avr : public ::testing::Test {
 protected:
  std::string assemble(const std::string& code) const { return assemble_avr(folder_, code); }

  std::string compile(const std::string& code) const {
    return build_avr(folder_, {folder_.write("app.c",
                                             "#include <avr/eeprom.h>\n#include <avr/interrupt.h>\n"
                                             "#include <avr/sleep.h>\n#include <avr/wdt.h>\n" +
                                                 code)});
  }

  static std::string crash_of(const std::string& file) {
    const ProgramStatus status = Recorder(file).run().program->status();
    EXPECT_EQ(status.state, ProgramState::kBroke);
    return status.message;
  }

  // SPCR is written by cycle 4 and SPDR by cycle 8. The byte received is then sent from the UART.
  std::string spi_transfer(int control, int byte, int status = 0) const {
    return assemble(
        fmt::format("ldi r16, 0x28 $ out DDRB, r16 $ ldi r16, {} $ out SPCR, r16 $ ldi r16, {} $ out SPSR, "
                    "r16 $ ldi r16, {} $ "
                    "out SPDR, r16 $ 1: in r16, SPSR $ sbrs r16, SPIF $ rjmp 1b $ sbi DDRB, 2 $ in r16, SPDR "
                    "$ sts UDR0, r16",
                    control, status, byte));
  }

  TestFolder folder_;
};

TEST_F(Avr, AnEdgeFallsAtTheEndOfItsInstruction) {
  Recorder pins(
      assemble("ldi r16, 8 $ out DDRD, r16 $ sbi PORTD, 3 $ cbi PORTD, 3 $ sts PORTD + 32, r16 $ "
               "ldi r30, PORTD + 32 $ st Z, r1 $ sbiw r30, 1 $ std Z + 1, r16"));
  EXPECT_EQ(pins.run().log, "2:clk=0 4:clk=1 6:clk=0 8:clk=1 11:clk=0 15:clk=1 ");
  EXPECT_EQ(pins.program->describe(pins.last_origin), "start+0x12 (pc 0x0012)");
}

TEST_F(Avr, AnEdgeInsideArduinosPinFunctionsIsLaidToTheirCaller) {
  Recorder pins(
      assemble("rcall 1f $ rcall shiftOut $ sleep $ 1: ret $ .global shiftOut, digitalWrite $ shiftOut: push "
               "r0 $ call digitalWrite $ pop r0 $ ret $ digitalWrite: rcall 1b $ sbi DDRD, 3 $ ret"));
  EXPECT_EQ(pins.program->describe(pins.run().last_origin), "start+0x2 (pc 0x0002)");
}

TEST_F(Avr, TimeDoesNotDriftAtAnOddClock) {
  // 2 + (4 * 30000 - 1) + 2 cycles
  Recorder pins(
      assemble("ldi r24, lo8(30000) $ ldi r25, hi8(30000) $ 1: sbiw r24, 1 $ brne 1b $ sbi DDRD, 3"), kPortD,
      "atmega328p", 12'000'000);
  EXPECT_EQ(pins.run().last_time, 10'000'250'000);
}

TEST_F(Avr, DriveFollowsDdrAndPort) {
  EXPECT_EQ(
      Recorder(assemble("sbi PORTD, 2 $ sbi DDRD, 2 $ cbi PORTD, 2 $ cbi DDRD, 2 $ sbi DDRD, 5")).run().log,
      "2:dio=u 4:dio=1 6:dio=0 8:dio=z ");
}

TEST_F(Avr, WritingPinTogglesOnlyTheBitsNamed) {
  Recorder pins(assemble("ldi r16, 0x18 $ out DDRD, r16 $ out PIND, r16 $ sbi PIND, 3 $ cbi PIND, 3"));
  EXPECT_EQ(pins.run().log, "2:stb=0 2:clk=0 3:stb=1 3:clk=1 5:clk=0 ");
}

TEST_F(Avr, OnlyAReadOfTheDataBitAsksTheBench) {
  Recorder pins(
      assemble("sbis PIND, 5 $ nop $ sbis PIND, 2 $ nop $ in r16, PIND $ in r16, PINB $ lds r16, PIND + 32"));
  EXPECT_EQ(pins.run().log, "2:dio? 4:dio?? 6:dio?? ");
}

TEST_F(Avr, ThePullUpDoesNotHideALowLine) {
  Recorder pins(
      assemble("ldi r16, 0x24 $ out PORTD, r16 $ in r17, PIND $ sts UDR0, r17 $ out PORTD, r16 $ "
               "in r17, PIND $ andi r17, 0x24 $ sts UDR0, r17"));
  pins.answers = 0b01;
  const std::string ports = pins.run().program->status().serial_output;
  ASSERT_EQ(ports.size(), 2U);
  EXPECT_EQ(ports[0] & 0x24, 0x24);
  EXPECT_EQ(ports[1], 0x20);
}

TEST_F(Avr, TheLengthOfEachRunChangesNothing) {
  const std::string file = compile(R"(
    ISR(TIMER0_OVF_vect) { PINB = 4; }
    int main(void) {
      DDRB = 0x2C; SPCR = 0x5C; SPSR = 1; TCCR0B = 1; TIMSK0 = 1; sei();
      for (char i = 0; i < 20; ++i) { SPDR = i; PORTB ^= 4; PINB; while (!(SPSR & 0x80)) {} if (i % 8 == 0) sleep_cpu(); }
    })");
  const std::string whole = Recorder(file, kSpiPins).run().log;
  EXPECT_GT(whole.size(), 20U * 16 * 8);
  for (const Picoseconds step : {300 * kNanosecond, kMicrosecond, 7 * kMicrosecond}) {
    Recorder pins(file, kSpiPins);
    for (Picoseconds until = 0; until < 2 * kMillisecond; until += step) pins.run(until);
    EXPECT_EQ(pins.log, whole) << step;
  }
}

TEST_F(Avr, SpiMode0SetsDataBeforeTheFirstEdgeAndSamplesAsClockRises) {
  Recorder pins(spi_transfer(0x50, 0xA0), kSpiPins);  // MSB first, clock / 4
  pins.answers = 0b1000'0010;
  EXPECT_THAT(pins.run().log,
              StartsWith("2:clk=0 2:dio=0 8:dio=1 10:dout? 10:clk=1 12:clk=0 12:dio=0 14:dout? "
                         "14:clk=1 16:clk=0 16:dio=1 "));
  // SPIF is set at cycle 40, and the polling loop reads SPSR on every fourth cycle from 8.
  EXPECT_THAT(pins.log, ::testing::EndsWith("38:clk=1 40:clk=0 45:stb=0 "));
  EXPECT_EQ(pins.program->status().serial_output, "\x41");
}

TEST_F(Avr, SpiMode3SetsDataAsClockFalls) {
  Recorder pins(spi_transfer(0x7D, 0x05, 1), kSpiPins);  // LSB first, clock / 8
  pins.answers = 0b0000'0011;
  EXPECT_THAT(pins.run().log,
              StartsWith("2:clk=0 2:dio=0 4:clk=1 12:clk=0 12:dio=1 16:dout? 16:clk=1 20:clk=0 "
                         "20:dio=0 24:dout? 24:clk=1 28:clk=0 28:dio=1 "));
  EXPECT_EQ(pins.program->status().serial_output, "\x03");
}

TEST_F(Avr, SpiIgnoresAWriteDuringAByteAndFinishesAfterAHalt) {
  Recorder pins(assemble("ldi r16, 0x28 $ out DDRB, r16 $ ldi r16, 0x53 $ out SPCR, r16 $ out SPDR, r1 $ "
                         "out SPDR, r16 $ in r16, SPSR $ sts UDR0, r16"),
                kSpiPins);
  EXPECT_EQ(pins.run(500 * kMicrosecond).program->status().state, ProgramState::kRunning);
  const ProgramStatus status = pins.run().program->status();
  EXPECT_THAT(pins.log, Not(HasSubstr("dio=1")));
  EXPECT_EQ(status.serial_output, "\x40");  // WCOL
  EXPECT_EQ(status.ended_at, (5 + 8 * 128) * kMicrosecond);
}

TEST_F(Avr, SpiIsOnThePinsOfEachFamily) {
  const std::string code =
      "ldi r16, 0xFF $ out DDRB, r16 $ ldi r16, 0x50 $ out SPCR, r16 $ ldi r16, 0x80 $ out SPDR, r16";
  for (const auto& [mcu, map] : {std::pair{"atmega8", kSpiPins},
                                 {"atmega2560", "din=PB2,dout=PB3,clk=PB1,stb=PB0"},
                                 {"atmega32u4", "din=PB2,dout=PB3,clk=PB1,stb=PB0"},
                                 {"atmega32", "din=PB5,dout=PB6,clk=PB7,stb=PB4"}}) {
    EXPECT_THAT(Recorder(assemble_avr(folder_, code, mcu), map, mcu).run().log,
                HasSubstr("4:dout=z 6:dio=1 8:dout? 8:clk=1 10:clk=0 10:dio=0"))
        << mcu;
  }
}

TEST_F(Avr, EveryMcuRunsAndPrintsNothing) {
  const std::string file = folder_.write("app.hex", ":04000000F894FFCFA2\n:00000001FF\n");  // cli, rjmp .
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  for (const std::string& mcu : avr::Mcu::known_names()) {
    EXPECT_EQ(Recorder(file, "dio=PB0,clk=PB1,stb=PB2", mcu).run().program->status().state,
              ProgramState::kEnded)
        << mcu;
  }
  EXPECT_EQ(::testing::internal::GetCapturedStdout() + ::testing::internal::GetCapturedStderr(), "");
}

TEST_F(Avr, UsbEndpointsTakeAnyWrite) {
  const std::string file =
      assemble_avr(folder_, "ldi r16, 6 $ sts UENUM, r16 $ sts UESTA1X, r16", "atmega32u4");
  EXPECT_EQ(Recorder(file, kPortD, "atmega32u4").run().program->status().state, ProgramState::kEnded);
}

TEST_F(Avr, SerialOutputIsKeptUpToALimit) {
  Recorder pins(compile(R"(
    char EEMEM text[] = "hi";
    int main(void) {
      for (long i = 0; i < 65540; ++i) UDR0 = i < 2 ? eeprom_read_byte((uint8_t*)text + i) : '.';
    })"));
  const ProgramStatus status = pins.run(10 * kSecond).program->status();
  EXPECT_EQ(status.serial_output, "hi" + std::string(65534, '.'));
  EXPECT_THAT(status.notes, ElementsAre("The last 4 bytes of serial output are left out."));
  EXPECT_EQ(status.state, ProgramState::kEnded);
}

TEST_F(Avr, SleepTakesNoRealTime) {
  Recorder pins(assemble("sei $ sleep"));
  EXPECT_EQ(pins.run(kLongestRun).program->status().state, ProgramState::kRunning);
}

TEST_F(Avr, SleepWithInterruptsOffIsANormalEnd) {
  const ProgramStatus status = Recorder(assemble("nop $ sleep $ sbi DDRD, 2")).run().program->status();
  EXPECT_EQ(status.state, ProgramState::kEnded);
  EXPECT_EQ(status.ended_at, 2 * kMicrosecond);
}

TEST_F(Avr, TheWatchdogEndsAnyWaitAndFloatsThePins) {
  for (const std::string wait : {"", "sleep_cpu();", "sei(); sleep_cpu();"}) {
    Recorder pins(compile("int main(void) { DDRD = 8; wdt_enable(WDTO_15MS); " + wait + " for (;;) {} }"));
    const ProgramStatus status = pins.run(40 * kMillisecond).program->status();
    EXPECT_THAT(pins.log,
                ::testing::MatchesRegex("..:clk=0 160..:clk=z 160..:clk=0 320..:clk=z 320..:clk=0 "))
        << wait;
    EXPECT_THAT(status.notes, ElementsAre(StartsWith("The watchdog reset the MCU 2 times, first at 16.0")));
  }
}

TEST_F(Avr, ACrashGivesPlaceAndCause) {
  EXPECT_THAT(crash_of(assemble("nop $ sts 0xFFFF, r0")),
              HasSubstr("start+0x2 (pc 0x0002): write to address 0xffff"));
  EXPECT_THAT(crash_of(assemble("lds r0, 0x900")),
              HasSubstr("read of address 0x0900, beyond the end of RAM at 0x08ff"));
  EXPECT_THAT(crash_of(assemble(".word 0x0001")), HasSubstr("invalid instruction 0x0001"));
  EXPECT_THAT(crash_of(assemble("ldi r16, 0xFF $ mov r0, r16 $ .word 0x95D8")),
              HasSubstr("invalid instruction"));  // ELPM
  EXPECT_THAT(crash_of(assemble("jmp 0x4000")), HasSubstr("ran past the end of flash"));
  EXPECT_THAT(crash_of(assemble("rcall start")), HasSubstr("stack overflow"));
  EXPECT_THAT(crash_of(compile("int main(void) { TCCR0B = 1; TIMSK0 = 1; sei(); for (;;) {} }")),
              HasSubstr("interrupt vector 16"));
}

TEST_F(Avr, ARestartAndAnotherMcuAreNoted) {
  Recorder pins(compile("void (*volatile null)(void); int main(void) { if (!GPIOR0++) null(); }"), kPortD,
                "atmega644");
  EXPECT_THAT(pins.run().program->status().notes,
              ElementsAre(HasSubstr("built for the atmega328p but ran on the atmega644"),
                          HasSubstr("jumped to address 0 and began again 1 time,")));
}

}  // namespace
}  // namespace ledsim::test
