// Faults that break no timing: a mode that darkens the display, X on CLK or STB, reserved bits, a missed
// start.
#include "support/rig.h"

namespace ledsim::test {
namespace {

using ::testing::HasSubstr;

TEST(ModeTurnsOff, FiresWhenTheDisplayStaysOff) {
  run_bench("gn1623", [](Rig& rig) {
    rig.show({0x06});
    rig.host.send({0x01});
    EXPECT_EQ(rig.finding(Rule::kModeTurnsOff).first.frame, 5);
    EXPECT_THAT(rig.finding(Rule::kModeTurnsOff).first.detail, HasSubstr("nothing turned it on again"));
  });
}

TEST(ModeTurnsOff, FiresFromTheThirdTimeAndTheDarkTimeIsCounted) {
  for (const int times : {2, 3}) {
    run_bench("gn1623", [=](Rig& rig) {
      rig.show({0x06});
      for (int i = 1; i <= times; ++i) {
        rig.wait_until(i * (10 * ms));
        rig.host.send({static_cast<std::uint8_t>(i)});
        rig.wait_until(i * (10 * ms) + 4 * ms);
        rig.host.send({0x8F});
      }
      EXPECT_EQ(rig.rules(), times == 3 ? Rules{"mode-turns-off"} : Rules{});
      EXPECT_EQ(rig.checker.finish().activity.dark_time, times * (4 * ms));
      if (times == 3) {
        EXPECT_EQ(rig.finding(Rule::kModeTurnsOff).count, 3);
      }
    });
  }
}

TEST(ModeTurnsOff, SparesTheSameModeAndADisplayThatIsMeantToBeOff) {
  for (const Bytes& commands : {Bytes{0x00, 0x00, 0x00}, Bytes{0x01, 0x80}, Bytes{0x80, 0x01}}) {
    run_bench("gn1623", [&](Rig& rig) {
      rig.show({0x06});
      for (const std::uint8_t command : commands) rig.host.send({command});
      EXPECT_EQ(rig.rules(), Rules{});
    });
  }
}

TEST(UnknownLevel, CountsEachSpellOfXOnClkInAFrameOrOnStbUnderClocks) {
  run_bench("gn1616", [](Rig& rig) {
    rig.host.transfer({{0x00}, {}, 0, true, false});
    for (const char level : {'X', '1', 'X', '1'}) rig.set(Line::kClk, level);
    rig.set(Line::kStb, '1');
    rig.set(Line::kStb, 'X');
    rig.clock_bits("0000");
    EXPECT_EQ(rig.finding(Rule::kUnknownLevel).count, 3);
    EXPECT_EQ(rig.finding(Rule::kUnknownLevel).scenario_format, 2);
  });
}

TEST(UnknownLevel, SparesXBeforeAPinHasALevelAndXThatNoClockMeets) {
  run_bench("gn1616", [](Rig& rig) {
    rig.set(Line::kStb, 'X');
    rig.clock_bits("00");
    rig.set(Line::kStb, '1');
    for (const Line line : {Line::kClk, Line::kStb}) {
      rig.set(line, 'X');
      rig.set(line, '1');
    }
    rig.host.send({0x00});
    EXPECT_EQ(rig.rules(), Rules{});
  });
}

TEST(ReservedBits, AreThoseThatACommandDoesNotUse) {
  for (const int command : {0x04, 0x08, 0x10, 0x20, 0x50, 0x62, 0x90, 0xA0}) {
    run_bench("gn1623", [=](Rig& rig) {
      rig.host.send({static_cast<std::uint8_t>(command)});
      EXPECT_EQ(rig.rules(), Rules{"reserved-bits"}) << command;
    });
  }
  run_bench("gn1623", [](Rig& rig) {
    for (const std::uint8_t command : Bytes{0x03, 0x46, 0x87, 0xFF}) rig.host.send({command});
    EXPECT_EQ(rig.rules(), Rules{});
  });
}

TEST(EmptyFrame, TakesEightInARowWhereNoByteFollows) {
  for (const int count : {7, 8}) {
    run_bench("gn1623", [=](Rig& rig) {
      for (int round = 0; round < 2; ++round) {
        rig.host.send({0x40});
        for (int frame = 0; frame < count; ++frame) rig.host.send({});
      }
      EXPECT_EQ(rig.rules(), count == 8 ? Rules{"empty-frame"} : Rules{});
    });
  }
}

RigConfig recorded_late(const std::string& chip) {
  RigConfig config(chip);
  config.checker.from_power_on = false;
  return config;
}

TEST(MissedStart, TheFrameIsTimedButNotDecoded) {
  for (const std::string& chip : kChips) {
    run_bench(recorded_late(chip), [](Rig& rig) {
      if (rig.chip.spec().has_line(Line::kStb)) rig.set(Line::kStb, '0', 0);
      rig.set(Line::kData, '0');
      for (int clock = 0; clock < 8; ++clock) {
        rig.set(Line::kClk, '0', 300 * ns);
        rig.set(Line::kClk, '1');
      }
      rig.set(rig.chip.spec().framing().framing_line, '1');
      rig.host.send({0x80});
      EXPECT_EQ(rig.rules(), Rules{"pw_clk"});
      EXPECT_EQ(rig.frames.size(), 1U);
      EXPECT_EQ(rig.checker.finish().activity.skipped_clocks, 8);
    });
  }
}

TEST(MissedStart, PinsThatAreOnlyBeingSetUpMakeNoFrame) {
  run_bench(recorded_late("gn1616"), [](Rig& rig) {
    for (const Line line : {Line::kData, Line::kClk, Line::kStb}) rig.set(line, '0', 0);
    rig.wait_for(us);
    for (const Line line : {Line::kData, Line::kClk, Line::kStb}) rig.set(line, '1', 10 * ns);
    rig.host.send({0x80});
    EXPECT_EQ(rig.rules(), Rules{});
    EXPECT_EQ(rig.checker.finish().activity.skipped_clocks, 0);
  });
}

TEST(Activity, CountsStoredBytesAndKeyReads) {
  run_bench("gn1623", [](Rig& rig) {
    rig.host.send({0xCC, 1, 2, 3});
    rig.host.send({0x42});
    rig.host.read_keys();
    const Picoseconds frame_closed = rig.now();
    const BusActivity& activity = rig.checker.finish().activity;
    EXPECT_EQ(activity.ram_writes, 2);
    EXPECT_EQ(activity.key_reads, 1);
    EXPECT_EQ(activity.last_byte, frame_closed - 4 * us);  // the host rests 2 us on each side of STB's rise
    EXPECT_EQ(activity.first_on, std::nullopt);
  });
}

}  // namespace
}  // namespace ledsim::test
