// The LED panel and the key matrix.
#include "support/rig.h"

namespace ledsim::test {
namespace {

PanelReading digits(const std::vector<std::uint32_t>& shapes) {
  PanelReading reading;
  for (const std::uint32_t shape : shapes) reading.cells.push_back({shape, 0});
  return reading;
}

TEST(PanelText, ReadsDigitsLettersAndPoints) {
  EXPECT_EQ(
      digits({0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71})
          .text(),
      "0123456789AbCdEF");
  EXPECT_EQ(digits({0x06, 0xDB, 0x4F, 0x66, 0, 0}).text(), "12.34");
  EXPECT_EQ(digits({0, 0x40, 0x80, 0x27, 0x67, 0x49}).text(), " - .79?");
  EXPECT_EQ(digits({0x76, 0x79, 0x38, 0x73, 0x50, 0x5C, 0x54, 0x78, 0x3E, 0x6E}).text(), "HELProntUy");
}

TEST(PanelText, AnExpectationMayUseEitherCharacterOfAShape) {
  const PanelReading reading = digits({0x3F, 0xED, 0x7C, 0x67, 0});
  EXPECT_TRUE(reading.shows("05.b9"));
  EXPECT_TRUE(reading.shows("OS.69 "));
  for (const char* wrong :
       {"05b9", "0.5.b9", "05.b", "05.b90", "05.b9 0", " 05.b9", "o5.b9", "05.89", "0?.b9", ""}) {
    EXPECT_FALSE(reading.shows(wrong)) << wrong;
  }
  EXPECT_TRUE(digits({0, 0}).shows(""));
  EXPECT_TRUE(digits({0x80, 0x06}).shows(".1"));
}

TEST(Panel, MeasuresOnTimePulseWidthAndRefreshFromThePins) {
  run_bench("gs1629a", [](Rig& rig) {
    rig.show({0x01}, 0x8B);
    const PanelReading panel = rig.settled_panel();
    EXPECT_EQ(panel.led(1, 1).on_time, 350 * us);
    EXPECT_EQ(panel.led(2, 1).on_time, 0);
    EXPECT_EQ(std::tuple(panel.pulse_width, panel.slot_time, panel.frame_time),
              std::tuple(350 * us, 560 * us, 4480 * us));
    EXPECT_EQ(panel.duty_sixteenths(), 10);
  });
}

TEST(Panel, HoldsItsPictureAtEveryMomentOfTheScan) {
  run_bench_on(kChips, [](Rig& rig) {
    rig.show({0x06}, 0x88);
    rig.settled_panel();
    for (int look = 0; look < 300; ++look) {
      rig.wait_for(29 * us);
      const PanelReading panel = rig.board.read_panel();
      ASSERT_EQ(std::pair(panel.text(), panel.duty_sixteenths()), std::pair(std::string("1"), 1));
    }
  });
}

TEST(Panel, GoesDarkWithTheDisplayThoughRamIsKept) {
  run_bench_on(kChips, [](Rig& rig) {
    rig.show({0x06});
    rig.settled_panel();
    rig.host.send({0x87});
    const PanelReading panel = rig.settled_panel();
    EXPECT_FALSE(panel.scanning());
    EXPECT_EQ(panel.text(), "");
  });
}

TEST(Panel, ShowsUndefinedRamAsUnknown) {
  run_bench("gn1616", [](Rig& rig) {
    rig.host.send({0xC2, 0x06});
    rig.host.send({0x8F});
    const PanelReading panel = rig.settled_panel();
    EXPECT_EQ(panel.text(), "?1??");
    EXPECT_TRUE(panel.led(1, 1).undefined);
  });
}

TEST(Panel, SegmentsAndDigitsCanBeRemapped) {
  RigConfig config("gn1623");
  config.board.panel = {PanelKind::kCommonCathode, {10, 9, 6, 5, 4, 3, 2, 0}, {2, 1}};
  run_bench(config, [](Rig& rig) {
    rig.show({0x20, 0x01, 0x21, 0x03});
    EXPECT_EQ(rig.settled_panel().text(), "71");
  });
}

TEST(Panel, CommonAnodeHasASecondBankOnSixteenGrids) {
  RigConfig config("gn1640");
  config.board.panel.kind = PanelKind::kCommonAnode;
  run_bench(config, [](Rig& rig) {
    rig.show({0, 0x80, 0x80, 0, 0, 0, 0, 0x80, 1, 1, 1});
    EXPECT_EQ(rig.settled_panel().text(), "       1.7");
  });
}

TEST(Panel, AMatrixHasAColumnForEachGrid) {
  RigConfig config("gs1629a");
  config.board.panel.kind = PanelKind::kMatrix;
  run_bench(config, [](Rig& rig) {
    rig.show({0, 0, 0x34, 0x92});
    const PanelReading panel = rig.settled_panel();
    EXPECT_EQ(std::tuple(panel.rows, panel.cells.size(), panel.cells[1].lit), std::tuple(16, 8U, 0x9234U));
  });
}

TEST(Panel, AWiringThatCannotExistIsRefused) {
  const ChipSpec& chip = *find_chip("gn1616");
  EXPECT_THROW((PanelLayout{PanelKind::kCommonCathode, {1, 8}}.completed_for(chip)), std::invalid_argument);
  EXPECT_THROW((PanelLayout{PanelKind::kMatrix, {}, {1, 1}}.completed_for(chip)), std::invalid_argument);
}

TEST(KeyMatrix, WithoutDiodesThreeCornersReadAsFourAndDarkLedsLight) {
  for (const bool diodes : {true, false}) {
    RigConfig config("gn1623");
    config.board.key_diodes = diodes;
    run_bench(config, [&](Rig& rig) {
      rig.show({0x06});
      for (const Key key : {Key{1, 1}, Key{2, 1}, Key{2, 2}}) rig.board.press(key);
      EXPECT_EQ(rig.settled_panel().text(), diodes ? "1" : "7");
      EXPECT_EQ(rig.host.read_keys()[0], diodes ? 0x19 : 0x1B);
      rig.board.release({1, 1});
      EXPECT_EQ(rig.settled_panel().text(), "1");
      EXPECT_EQ(rig.host.read_keys()[0], 0x18);
    });
  }
}

TEST(KeyMatrix, RefusesAKeyThatTheChipCannotScan) {
  run_bench("gn1623", [](Rig& rig) {
    for (const Key key : {Key{0, 1}, Key{11, 1}, Key{1, 0}, Key{1, 4}})
      EXPECT_THROW(rig.board.press(key), std::out_of_range);
  });
}

TEST(KeyMatrix, ABouncingContactReadsAsSeveralPresses) {
  for (const Picoseconds bounce : {0 * ms, 100 * ms}) {
    RigConfig config("gn1623");
    config.board.key_bounce = bounce;
    run_bench(config, [&](Rig& rig) {
      rig.board.press({1, 1});
      int presses = 0;
      bool down = false;
      while (rig.now() < 130 * ms) {
        const bool was_down = std::exchange(down, rig.host.read_keys()[0] != 0);
        if (down && !was_down) ++presses;
        rig.wait_for(2 * ms);
      }
      EXPECT_TRUE(down);
      EXPECT_EQ(presses > 1, bounce > 0);
    });
  }
}

}  // namespace
}  // namespace ledsim::test
