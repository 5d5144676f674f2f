// The AVR's SPI master. Expected values are from the SPI chapter and the pin tables of each datasheet.
#include "recorder.h"
#include "util/words.h"

namespace ledsim::test {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

class AvrSpi : public Avr {
 protected:
  // SPCR is written by cycle 4 and SPDR by cycle 8. The byte received is then sent from the UART.
  std::string spi_transfer(int control, int byte, int status = 0) const {
    return assemble(
        fmt::format("ldi r16, 0x28 $ out DDRB, r16 $ ldi r16, {} $ out SPCR, r16 $ ldi r16, {} $ out SPSR, "
                    "r16 $ ldi r16, {} $ "
                    "out SPDR, r16 $ 1: in r16, SPSR $ sbrs r16, SPIF $ rjmp 1b $ sbi DDRB, 2 $ in r16, SPDR "
                    "$ sts UDR0, r16",
                    control, status, byte));
  }
};

TEST_F(AvrSpi, Mode0SetsDataBeforeTheFirstEdgeAndSamplesAsClockRises) {
  Recorder pins(spi_transfer(0x50, 0xA0), kSpiPins);  // MSB first, clock / 4
  pins.answers = 0b1000'0010;
  EXPECT_THAT(pins.run().log,
              StartsWith("2:clk=0 2:dio=0 8:dio=1 10:dout? 10:clk=1 12:clk=0 12:dio=0 14:dout? "
                         "14:clk=1 16:clk=0 16:dio=1 "));
  // SPIF is set at cycle 40, and the polling loop reads SPSR on every fourth cycle from 8.
  EXPECT_THAT(pins.log, ::testing::EndsWith("38:clk=1 40:clk=0 45:stb=0 "));
  EXPECT_EQ(pins.program->status().serial_output, "\x41");
}

TEST_F(AvrSpi, Mode3SetsDataAsClockFalls) {
  Recorder pins(spi_transfer(0x7D, 0x05, 1), kSpiPins);  // LSB first, clock / 8
  pins.answers = 0b0000'0011;
  EXPECT_THAT(pins.run().log,
              StartsWith("2:clk=0 2:dio=0 4:clk=1 12:clk=0 12:dio=1 16:dout? 16:clk=1 20:clk=0 "
                         "20:dio=0 24:dout? 24:clk=1 28:clk=0 28:dio=1 "));
  EXPECT_EQ(pins.program->status().serial_output, "\x03");
}

TEST_F(AvrSpi, IgnoresAWriteDuringAByteAndFinishesAfterAHalt) {
  Recorder pins(assemble("ldi r16, 0x28 $ out DDRB, r16 $ ldi r16, 0x53 $ out SPCR, r16 $ out SPDR, r1 $ "
                         "out SPDR, r16 $ in r16, SPSR $ sts UDR0, r16"),
                kSpiPins);
  EXPECT_EQ(pins.run(500 * kMicrosecond).program->status().state, ProgramState::kRunning);
  const ProgramStatus status = pins.run().program->status();
  EXPECT_THAT(pins.log, Not(HasSubstr("dio=1")));
  EXPECT_EQ(status.serial_output, "\x40");  // WCOL
  EXPECT_EQ(status.ended_at, (5 + 8 * 128) * kMicrosecond);
}

// What a slave sees: the cycle of each edge of SCK, and MOSI's level just before it.
struct Edge {
  int cycle;
  bool rises;
  char mosi;
};

std::vector<Edge> edges_after(int start, const std::string& log) {
  std::vector<Edge> edges;
  char mosi = 'z';
  for (const std::string& call : split(log, ' ')) {
    if (call.find("dio=") != std::string::npos) mosi = call.back();
    if (call.find("clk=") == std::string::npos || std::stoi(call) <= start) continue;
    edges.push_back({std::stoi(call), call.back() == '1', mosi});
  }
  return edges;
}

struct Rate {
  int spi2x, spr, divider;
};

class AvrSpiRate : public AvrSpi, public ::testing::WithParamInterface<Rate> {};

TEST_P(AvrSpiRate, HoldsInEveryModeAndBitOrder) {
  const Rate rate = GetParam();
  // Modes 0 and 3 sample as SCK rises. Modes 2 and 3 idle high, so their first edge is a fall.
  const std::array<bool, 4> samples_at_rise = {true, false, false, true};
  for (const int mode : {0, 1, 2, 3}) {
    for (const bool lsb_first : {false, true}) {
      SCOPED_TRACE(fmt::format("mode {}, LSB first: {}", mode, lsb_first));
      Recorder pins(spi_transfer(0x50 | (lsb_first ? 0x20 : 0) | mode << 2 | rate.spr, 0xC5, rate.spi2x),
                    kSpiPins);
      pins.answers = 0b0010'0011;
      const std::vector<Edge> edges = edges_after(8, pins.run().log);
      ASSERT_EQ(edges.size(), 16U);
      EXPECT_EQ(edges[0].rises, mode < 2);
      std::string sent;
      int cycle = 8;
      for (const Edge& edge : edges) {
        EXPECT_EQ(edge.cycle, cycle += rate.divider / 2);
        if (edge.rises != samples_at_rise.at(static_cast<std::size_t>(mode))) continue;
        sent += edge.mosi;
        EXPECT_THAT(pins.log, HasSubstr(fmt::format(" {}:dout? ", edge.cycle)));
      }
      EXPECT_EQ(sent, lsb_first ? "10100011" : "11000101");
      EXPECT_EQ(pins.program->status().serial_output, lsb_first ? "\x23" : "\xC4");
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Datasheet, AvrSpiRate,
                         ::testing::Values(Rate{0, 0, 4}, Rate{0, 1, 16}, Rate{0, 2, 64}, Rate{0, 3, 128},
                                           Rate{1, 0, 2}, Rate{1, 1, 8}, Rate{1, 2, 32}, Rate{1, 3, 64}));

TEST_F(AvrSpi, IsOnTheDatasheetsPinsOfEveryMcu) {
  const std::map<std::string, std::string> mcus_by_pins = {
      {kSpiPins, "atmega8 atmega48 atmega88 atmega168 atmega328p"},
      {"din=PB2,dout=PB3,clk=PB1,stb=PB0",
       "atmega128 atmega1280 atmega1281 atmega2560 atmega128rfa1 atmega128rfr2 atmega32u4 at90usb162"},
      {"din=PB5,dout=PB6,clk=PB7,stb=PB4",
       "atmega16 atmega32 atmega164p atmega324p atmega324a atmega644 atmega1284p"}};
  const std::string code =
      "ldi r16, 0xFF $ out DDRB, r16 $ ldi r16, 0x50 $ out SPCR, r16 $ ldi r16, 0x80 $ out SPDR, r16";
  for (const auto& [map, mcus] : mcus_by_pins) {
    for (const std::string& mcu : split(mcus, ' ')) {
      // The ATmega324 has the same registers as the ATmega644, under other names.
      const std::string file = assemble_avr(folder_, code, starts_with(mcu, "atmega324") ? "atmega644" : mcu);
      EXPECT_THAT(Recorder(file, map, mcu).run().log,
                  HasSubstr("4:dout=z 6:dio=1 8:dout? 8:clk=1 10:clk=0 10:dio=0"))
          << mcu;
    }
  }
}

}  // namespace
}  // namespace ledsim::test
