// Finding the pins, and the hints for traffic that the chip cannot make sense of.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "checker/hints.h"
#include "support/files.h"
#include "support/recordings.h"

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Names = std::vector<std::string>;

constexpr HostStyle kTwoWire{true};
constexpr HostStyle kMsbFirst{false, true};
constexpr HostStyle kOtherEdge{false, false, true};
constexpr HostStyle kTm1637{true, false, false, true};

std::string numbered(const Rows& rows) {
  Names names;
  for (std::size_t i = 0; i < rows[0].levels.size(); ++i) names.push_back("D" + std::to_string(i));
  return as_vcd(rows, names);
}

// Adds a channel that is high in the rows whose number `is_high` accepts.
template <typename Predicate>
Rows with_channel(Rows rows, Predicate is_high) {
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].levels += is_high(i) ? '1' : '0';
  return rows;
}

Rows with_free_clock(const Rows& rows) {
  return with_channel(rows, [](std::size_t row) { return row % 2 == 0; });
}

TEST(Pins, AreFoundByTheirUsualNamesEvenWithNoTraffic) {
  const Rows idle = {{0, "1111"}};
  EXPECT_EQ(read_back(as_vcd(idle, {"sck", "LED", "Mosi", "CS"})).pins(), "stb=CS clk=sck din=Mosi by name");
  EXPECT_EQ(read_back(as_vcd(idle, {"SDA", "SCLK", "a", "b"}), {"", "gn1640"}).pins(),
            "clk=SCLK data=SDA by name");
  EXPECT_EQ(
      read_back(as_vcd(idle, {"ledsim.bus.STB", "ledsim.bus.CLK", "ledsim.bus.DIO", "ledsim.chip.data"}))
          .pins(),
      "stb=STB clk=CLK din=DIO by name");
}

TEST(Pins, AreFoundFromTheTrafficInAnyOrder) {
  const Rows rows = with_free_clock(bus_rows(kRefresh));
  std::string layout = "0123H";
  do {
    const auto channel = [&](char line) { return "D" + std::to_string(layout.find(line)); };
    EXPECT_EQ(read_back(numbered(rearranged(rows, layout))).pins(),
              "stb=" + channel('0') + " clk=" + channel('1') + " din=" + channel('2') + " by traffic");
  } while (std::next_permutation(layout.begin(), layout.end()));
  EXPECT_EQ(
      read_back(numbered(rearranged(with_free_clock(bus_rows(kRefresh, kTwoWire)), "23L1")), {"", "gn1640"})
          .pins(),
      "clk=D3 data=D0 by traffic");
}

TEST(Pins, AreFoundInACaptureCutMidFrameAtBothEnds) {
  for (const HostStyle style : {HostStyle{}, kTwoWire}) {
    const Rows whole = joined(bus_rows(kRefresh, style), bus_rows(kRefresh, style));
    const std::string cut = numbered(Rows(whole.begin() + 100, whole.end() - 50));
    EXPECT_THAT(read_back(cut, {"", style.two_wire ? "gn1640" : "gn1623"}).pins(), HasSubstr("clk=D1"));
  }
}

TEST(Pins, AreFoundAfterALongStretchOfOtherActivity) {
  Rows rows(80000, {0, "111"});
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].time = static_cast<std::int64_t>(i);
  const ReadBack read = read_back(numbered(with_free_clock(joined(rows, bus_rows(kRefresh)))));
  EXPECT_EQ(read.pins(), "stb=D0 clk=D1 din=D2 by traffic");
  EXPECT_EQ(read.instants.at(1).time, 80001 * kMicrosecond);
}

TEST(Pins, AreFoundAmongTheSignalsOfADesign) {
  const Rows rows = with_free_clock(bus_rows(kRefresh));
  EXPECT_EQ(read_back(as_vcd(rearranged(rows, "0121"), {"tb.stb", "tb.dut.clk", "tb.dio", "tb.clk"})).pins(),
            "stb=stb clk=tb.clk din=dio by name");
  EXPECT_EQ(read_back(as_vcd(rows, {"tb.stb", "tb.dut.clk", "tb.dio", "tb.clk"})).pins(),
            "stb=stb clk=tb.dut.clk din=dio by name");
  EXPECT_EQ(read_back(as_vcd(rows, {"stb", "sio_clk", "dio", "clk"})).pins(),
            "stb=stb clk=sio_clk din=dio by name and traffic");
}

TEST(Pins, WithTellingNamesComeBeforeSignalsThatFitBetterByChance) {
  // The second bus has four times the frames, as a design's counters can seem to.
  Frames many;
  for (int i = 0; i < 4; ++i) many.insert(many.end(), kRefresh.begin(), kRefresh.end());
  const Rows real = bus_rows(kRefresh);
  Rows rows = bus_rows(many);
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].levels += real[std::min(i, real.size() - 1)].levels;
  for (Row& row : rows) row.levels.erase(4, 1);  // they share the clock
  EXPECT_EQ(read_back(as_vcd(rows, {"ph2", "tm_clk", "div1", "tm_stb", "tm_dio"})).pins(),
            "stb=tm_stb clk=tm_clk din=tm_dio by traffic");
}

TEST(Pins, KeepTheirNamesOnAMiswiredBoard) {
  const Rows rows = bus_rows(kRefresh);
  const ReadBack swapped = read_back(as_vcd(rows, {"STB", "DIO", "CLK"}));
  EXPECT_EQ(swapped.pins(), "stb=STB clk=CLK din=DIO by name");
  EXPECT_THAT(swapped.info.doubts, ElementsAre(HasSubstr("--map stb=STB,clk=DIO,din=CLK")));
  EXPECT_EQ(read_back(as_vcd(rearranged(rows, "012L"), {"STB", "D1", "DIO", "CLK"})).pins(),
            "stb=STB clk=CLK din=DIO by name");
}

TEST(Pins, AreNotTakenAgainstTheNamesOfSomeOfThem) {
  EXPECT_THAT(read_error(as_vcd(bus_rows(kRefresh), {"CLK", "STB", "D2"})),
              HasSubstr("contradicts their names"));
}

TEST(Pins, AreNotGuessedBetweenTwoChips) {
  const Rows rows = joined(rearranged(joined(bus_rows(kRefresh), bus_rows(kRefresh)), "0H12"),
                           rearranged(bus_rows({{0x8F}, {0x8E}}), "H012"));
  EXPECT_THAT(read_error(numbered(rows)),
              AllOf(HasSubstr("more than one choice"), HasSubstr("--map stb=D0,clk=D2,din=D3"),
                    HasSubstr("--map stb=D1,clk=D2,din=D3")));
  EXPECT_EQ(read_back(numbered(rows), {"STB=d1"}).pins(), "stb=D1 clk=D2 din=D3 by --map and traffic");
}

TEST(Pins, AreNotGuessedWithoutEvidence) {
  EXPECT_THAT(read_error(numbered(rearranged(bus_rows(kRefresh), "01L"))),
              AllOf(HasSubstr("cannot tell which channels"),
                    HasSubstr("D0 (8 changes), D1 (192 changes), D2 (0 changes)"),
                    HasSubstr("--map stb=CHANNEL,clk=CHANNEL,din=CHANNEL")));
  const Rows other_chip = bus_rows({{0x9F, 0x12}, {0x35, 0x77}, {0xF5}});
  EXPECT_THAT(read_back(numbered(other_chip)).info.doubts,
              ElementsAre(HasSubstr("few of those are commands")));
  EXPECT_THAT(read_error(numbered(with_channel(other_chip, [](std::size_t row) { return row < 20; }))),
              HasSubstr("cannot tell"));
}

TEST(Pins, AreTakenFromOneFrameOnlyIfNoOtherChannelChanges) {
  const Rows rows = bus_rows({{0xC0, 0x06}});
  EXPECT_EQ(read_back(numbered(rearranged(rows, "012H"))).pins(), "stb=D0 clk=D1 din=D2 by traffic");
  EXPECT_THAT(read_error(numbered(with_channel(rows, [](std::size_t row) { return row < 2; }))),
              AllOf(HasSubstr("too few commands"), HasSubstr("--map stb=D0,clk=D1,din=D2")));
}

TEST(Pins, AreNotTakenFromCountersOrNoise) {
  Rows counter;
  for (int n = 0; n < 2000; ++n) {
    // Read as a bus, the first three send 0x80 again and again.
    counter.push_back({n, fmt::format("{:d}{:d}{:d}{:d}", n / 16 % 2, n % 2, n % 16 >= 14, n / 64 % 2)});
  }
  EXPECT_THAT(read_error(numbered(counter)), HasSubstr("cannot tell"));
  std::mt19937 random(1616);
  for (int capture = 0; capture < 20; ++capture) {
    Rows noise = {{0, std::string(10, '0')}};
    while (noise.size() < 2000) {
      noise.push_back({noise.back().time + 1, noise.back().levels});
      noise.back().levels[static_cast<std::size_t>(__builtin_ctzl(random() | 512))] ^= 1;
    }
    EXPECT_THAT(read_error(numbered(noise)), HasSubstr("cannot tell")) << capture;
  }
}

TEST(Pins, AreNotConfusedByAPinThatMarksOneFrame) {
  const Rows rows = with_channel(bus_rows(kRefresh), [](std::size_t row) { return row == 0 || row > 25; });
  EXPECT_EQ(read_back(numbered(rows)).pins(), "stb=D0 clk=D1 din=D2 by traffic");
}

TEST(Pins, OfTheOtherKindOfBusAreRefused) {
  EXPECT_THAT(read_error(numbered(bus_rows(kRefresh, kTwoWire))), HasSubstr("fits a bus without STB"));
  for (const std::string& three_wires :
       {numbered(bus_rows(kRefresh)), read_file(source_path("testbench/captures/exports/keys.wokwi.vcd"))}) {
    EXPECT_THAT(read_error(three_wires, {"", "gn1640"}), HasSubstr("fits a bus with STB"));
  }
}

TEST(Pins, IncludeADoutThatAnswersKeyReads) {
  const Rows host = bus_rows({{0x40}, {0x42, 0xFF, 0xFF}});
  Rows rows = bus_rows({{0xFF}, {0xFF, 0x01, 0x20}});
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].levels = host[i].levels + rows[i].levels[2];
  const ReadBack read = read_back(numbered(rows));
  EXPECT_EQ(read.pins(), "stb=D0 clk=D1 din=D2 dout=D3 by traffic");
  EXPECT_TRUE(read.info.has_data_out);
  EXPECT_EQ(read.instants.back().data_out, Level::kLow);
  EXPECT_FALSE(read_back(numbered(rows), {"din=D2,dout=D2"}).info.has_data_out);
  const Names names = {"STB", "CLK", "DIN", "DOUT"};
  EXPECT_TRUE(read_back(as_vcd(rearranged(rows, "012H"), names)).info.has_data_out);
  EXPECT_FALSE(read_back(as_vcd(rearranged(rows, "012L"), names)).info.has_data_out);
}

// A key read on a two-way data line, with a fourth channel that is low while the host has let go of it.
Rows read_with_direction_flag(int key_byte) {
  Rows rows = bus_rows({{0x40}, {0x42, key_byte, 0x00}});
  const Rows flag = bus_rows({{0xFF}, {0xFF, 0x00, 0x00}});
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].levels += flag[i].levels[2];
  return rows;
}

TEST(Pins, IncludeNoDoutWhereTheDataLineShowsTheKeys) {
  for (const char* flag : {"drive", "dout"}) {
    const CaptureInfo info =
        read_back(as_vcd(read_with_direction_flag(0x01), {"STB", "CLK", "DIO", flag})).info;
    EXPECT_FALSE(info.has_data_out) << flag;
  }
}

TEST(Map, ThatIsFullIsNeverAddedTo) {
  for (const std::string flag : {"drive", "dout"}) {
    const ReadBack read =
        read_back(as_vcd(read_with_direction_flag(0x00), {"a", "b", "c", flag}), {"stb=a,clk=b,dio=c"});
    EXPECT_EQ(read.pins(), "stb=a clk=b din=c by --map");
    EXPECT_THAT(read.info.notes, ElementsAre(HasSubstr(flag + " looks like DOUT")));
  }
}

TEST(Map, TakesEscapedNamesWithOrWithoutTheirBackslash) {
  const std::string vcd =
      R"($timescale 1ns $end $scope module \u[1] $end $var reg 1 ! \tm.stb $end $var reg 1 # \tm.clk\ $end )"
      R"($var reg 1 % \io[0] $end $upscope $end $enddefinitions $end #0 1! 0# 1%)"
      "\n";
  for (const char* map : {"stb=tm.stb,clk=u[1].tm.clk,dio=io[0]", R"(stb=\tm.stb,clk=\tm.clk\,dio=\io[0])"}) {
    EXPECT_EQ(read_back(vcd, {map}).pins(), "stb=tm.stb clk=tm.clk din=io[0] by --map");
  }
}

TEST(Map, TakesNamesAsUsersTypeThem) {
  const std::string csv = as_csv({{0, "101"}},
                                 "Time [us],Channel 0,Channel 1,\xCA\xFD\xBE\xDD"
                                 "A");
  EXPECT_EQ(read_back(csv, {"CLK=channel 0, data=数据a ,stb=D1"}).pins(),
            "stb=Channel 1 clk=Channel 0 din=数据A by --map");
  const std::string vcd = as_vcd({{0, "1010"}}, {"tb.a.p", "tb.b.p", "tb.q", "tb.Q"});
  EXPECT_EQ(read_back(vcd, {"stb=b.p,clk=TB.A.P,dio=Q"}).trace(), "0:010");
}

TEST(Map, ExplainsItsFaults) {
  const std::string vcd =
      "$timescale 1ns $end $var wire 8 p PORTD $end $var wire 1 s strobe_a $end $scope module a $end $var "
      "wire 1 ! c $end "
      "$upscope $end $scope module b $end $var wire 1 # c $end $upscope $end $enddefinitions $end #0 0! 1#\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"stb=strobe_b", "unknown channel 'strobe_b'; did you mean 'strobe_a'?"},
      {"stb=nothing", "channels: PORTD, strobe_a, c, c"},
      {"clk=PORTD", "has the bits [7:0]; name one, as in PORTD[0]"},
      {"clk=PORTD[8]", "has the bits [7:0]"},
      {"clk=c", "'c' could be any of a.c, b.c"},
      {"stb=a.c,clk=a.c,dio=b.c", "one channel cannot be two pins"},
      {"stb=a.c,clk=b.c,dio=strobe_a,dout=a.c", "dout cannot be the channel of stb or clk"},
  };
  for (const auto& [map, error] : cases) EXPECT_THAT(read_error(vcd, {map}), HasSubstr(error));
  EXPECT_THAT(read_error("Time [s],a,b,volts\n0,1,1,3.3\n", {"clk=volts"}), HasSubstr("'volts' is analogue"));
}

// By way of channels with no names, so that finding the pins must survive the same traffic.
Names hints_for(const Frames& frames, HostStyle style, const std::string& map = "") {
  const std::string chip = style.two_wire ? "gn1640" : "gn1623";
  std::vector<BusLevels> levels;
  for (const CaptureInstant& instant :
       read_back(numbered(with_free_clock(bus_rows(frames, style))), {map, chip}).instants) {
    levels.push_back(instant.levels);
  }
  return find_hints(*find_chip(chip), levels);
}

TEST(Hints, NameTheMistake) {
  const Frames fixed_mode = {{0x44}, {0xC0, 0x06}, {0x44}, {0xC1, 0x5B}, {0xC2, 0x4F}, {0xC3, 0x66}, {0x8A}};
  const Frames six_digits = {{0x40}, {0xC0, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D}, {0x8F}};
  for (const Frames& frames : {kRefresh, fixed_mode, six_digits}) {
    EXPECT_THAT(hints_for(frames, kMsbFirst), ElementsAre(HasSubstr("bits reversed")));
    EXPECT_THAT(hints_for(frames, {true, true}), ElementsAre(HasSubstr("bits reversed")));
    EXPECT_THAT(hints_for(frames, kOtherEdge), ElementsAre(HasSubstr("other clock edge")));
    EXPECT_THAT(hints_for(frames, kTm1637), ElementsAre(HasSubstr("TM1637")));
    EXPECT_THAT(hints_for(frames, {false, true, true}),
                ElementsAre(HasSubstr("bits reversed"), HasSubstr("other clock edge")));
  }
}

TEST(Hints, SeeThroughKeyReadsThatLookTheSameReversed) {
  Frames frames = kRefresh;
  frames.insert(frames.end(), 40, {0x42, 0, 0, 0, 0, 0});
  EXPECT_THAT(hints_for(frames, kMsbFirst), ElementsAre(HasSubstr("bits reversed")));
}

TEST(Hints, StaySilentOnSensibleTrafficAndSingleFaults) {
  const std::vector<Frames> cases = {kRefresh,
                                     {},
                                     {{0x02}},
                                     {{0x42, 0, 1, 0, 0, 0}, {0x42, 0, 1, 0, 0, 0}},
                                     {{0x41}, {0x43}},
                                     {{0x43, 0x06}, {0x40}},
                                     {{0x03, 0x06}, {0x03, 0x06}},
                                     {{0x02}, {0x03, 0x06}, {0x40}, {0xC0, 0x06}},
                                     {{0x44}, {0xC3, 0x06}, {0x81}},
                                     {{0x40, 0xC0, 0x06}, {0x8F}},
                                     {{0x40}, {0xE0, 0x06}, {0x8F}},
                                     {{0x48}, {0xC0, 0x06}}};
  for (const Frames& frames : cases) {
    EXPECT_THAT(hints_for(frames, {}, "stb=0,clk=1,dio=2"), IsEmpty()) << testing::PrintToString(frames);
    EXPECT_THAT(hints_for(frames, kTwoWire, "clk=1,dio=2"), IsEmpty()) << testing::PrintToString(frames);
  }
}

}  // namespace
}  // namespace ledsim::test
