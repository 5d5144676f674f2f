// The scan and the keys of docs/chips.md, seen at the pins.
#include <cmath>

#include "support/rig.h"

namespace ledsim::test {
namespace {

using Edges = std::vector<PinEdge>;

// The time of a point in the scan, in slots since power-on. A slot is 224 cycles.
Picoseconds slot(double slots, long double hertz = 450e3) {
  return std::llround(slots * 224 * 1e12L / hertz);
}

TEST(Scan, SegIsValidForTheSlotAndGridPulsesInsideIt) {
  const std::vector<std::tuple<const char*, int, long double>> chips = {
      {"gn1616", 4, 450e3}, {"gn1623", 5, 450e3}, {"gn1640", 16, 450e3}, {"gs1629a", 8, 400e3}};
  const std::vector<int> widths = {1, 2, 4, 10, 11, 12, 13, 14};
  for (const auto& chip : chips) {
    for (std::size_t level = 0; level < widths.size(); ++level) {
      run_bench(std::get<0>(chip), [&](Rig& rig) {
        const int frame = std::get<1>(chip);
        const auto at = [&](double slots) { return slot(3 * frame + slots, std::get<2>(chip)); };
        rig.show({0x01}, static_cast<std::uint8_t>(0x88 + level));
        rig.wait_until(at(frame));
        EXPECT_EQ(rig.edges("SEG1", at(0), at(3)), (Edges{{at(0), '1'}, {at(1), 'Z'}}));
        EXPECT_EQ(rig.edges("GRID1", at(0)),
                  (Edges{{at(1.0 / 16), '0'}, {at((1.0 + widths[level]) / 16), 'Z'}}));
        EXPECT_EQ(rig.edges("GRID3", at(0)),
                  (Edges{{at(2 + 1.0 / 16), '0'}, {at(2 + (1.0 + widths[level]) / 16), 'Z'}}));
      });
    }
  }
}

TEST(Scan, EachGridShowsItsOwnBytes) {
  struct Case {
    const char* chip;
    std::size_t address;
    std::uint8_t value;
    int seg, grid;
  };
  for (const Case& c : std::vector<Case>{{"gn1616", 6, 0x40, 7, 4},
                                         {"gn1623", 3, 0x20, 14, 2},
                                         {"gn1623", 6, 0x01, 1, 4},
                                         {"gn1640", 15, 0x80, 8, 16},
                                         {"gs1629a", 15, 0x80, 16, 8},
                                         {"gs1629a", 4, 0x02, 2, 3}}) {
    run_bench(c.chip, [&](Rig& rig) {
      Bytes ram(c.address + 1);
      ram[c.address] = c.value;
      rig.show(ram);
      const PanelReading panel = rig.settled_panel();
      for (int grid = 1; grid <= rig.chip.spec().grids; ++grid) {
        for (int seg = 1; seg <= rig.chip.spec().segments; ++seg) {
          EXPECT_EQ(panel.led(seg, grid).on_time > 0, seg == c.seg && grid == c.grid) << seg << "/" << grid;
        }
      }
    });
  }
}

TEST(Scan, Gn1623SharedPinsTurnIntoGridsInOrder) {
  for (std::uint8_t mode = 0; mode < 4; ++mode) {
    run_bench("gn1623", [&](Rig& rig) {
      rig.show({0, 0x38}, 0x8F, mode);
      rig.wait_for(20 * ms);
      int needs_mode = 1;
      for (const char* pin : {"SEG14_GRID5", "SEG13_GRID6", "SEG12_GRID7"}) {
        std::set<char> levels;
        for (const PinEdge& edge : rig.edges(pin)) levels.insert(edge.level);
        EXPECT_EQ(levels, (std::set{mode >= needs_mode++ ? '0' : '1', 'Z'})) << pin;
      }
      EXPECT_NEAR(static_cast<double>(rig.board.read_panel().frame_time),
                  static_cast<double>(slot(4 + mode + 1)), 1);
    });
  }
}

TEST(Scan, Gn1616WithNoModeCommandGetsFourSeventhsOfTheLight) {
  run_bench("gn1616", [](Rig& rig) {
    rig.host.send({0xC0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 1});
    rig.host.send({0x8F});
    rig.wait_until(slot(21));
    EXPECT_EQ(rig.edges("SEG1", slot(7), slot(14)), (Edges{{slot(7), '1'}, {slot(8), 'Z'}}));
    EXPECT_NEAR(rig.board.read_panel().refresh_hz(), 450e3 / 224 / 7, 0.01);
  });
}

TEST(Scan, UndefinedRamReachesThePinsAsX) {
  run_bench_on(kChips, [](Rig& rig) {
    rig.host.send({0x8F});
    rig.wait_for(ms);
    EXPECT_EQ(rig.edges("SEG3").at(0), (PinEdge{slot(1, rig.chip.spec().oscillator_hz), 'X'}));
  });
}

TEST(Scan, ASlotKeepsWhatItSampledAtItsStart) {
  run_bench("gn1640", [](Rig& rig) {
    rig.show({0x01});
    rig.wait_until(slot(16) + 1);
    rig.host.send({0xC0, 0x00});
    rig.host.send({0x80});
    rig.wait_until(slot(40));
    EXPECT_EQ(rig.edges("SEG1"), (Edges{{slot(16), '1'}, {slot(17), 'Z'}}));
    EXPECT_EQ(rig.edges("GRID1"), (Edges{{slot(16 + 1.0 / 16), '0'}, {slot(16 + 15.0 / 16), 'Z'}}));
    EXPECT_EQ(rig.edges("GRID2", slot(16)), Edges{}) << "with the display off, a slot drives nothing";
  });
}

TEST(Scan, RoundingNeverAccumulates) {
  run_bench("gn1640", [](Rig& rig) {
    rig.show({0x01});
    // 3600 slots are 1.792 s exactly.
    rig.wait_until(1792 * ms + 1);
    EXPECT_EQ(rig.edges("SEG1").back(), (PinEdge{1792 * ms, '1'}));
  });
}

// A real TM1640 was measured at 395 us a slot and 6.32 ms a frame, low for 349-359 us at 14/16 and 51-53 us
// at 2/16.
TEST(Scan, ParametersCanMatchAMeasuredTm1640) {
  for (const auto& setting : {std::pair{0x8F, 354.0}, std::pair{0x89, 52.0}}) {
    RigConfig config("tm1640");
    config.checker.chip = {405'000, 160};
    run_bench(config, [&](Rig& rig) {
      rig.show({0x01}, static_cast<std::uint8_t>(setting.first));
      const PanelReading panel = rig.settled_panel();
      EXPECT_NEAR(static_cast<double>(panel.frame_time) / ms, 6.32, 0.005);
      EXPECT_NEAR(static_cast<double>(panel.pulse_width) / us, setting.second, 9);
    });
  }
}

TEST(Scan, ParametersOutOfRangeAreRefused) {
  EXPECT_THROW(ChipConfig{999}.slot_time(*find_chip("gn1640")), std::invalid_argument);
  EXPECT_THROW((ChipConfig{0, 15}.slot_time(*find_chip("gn1640"))), std::invalid_argument);
}

TEST(Keys, AFullScanTakesTwoFramesEvenWithTheDisplayOff) {
  run_bench("gn1623", [](Rig& rig) {
    rig.wait_until(slot(16) + 1);
    for (int ks = 1; ks <= 10; ++ks) {
      const double start = ks <= 8 ? 7 + (ks - 1) / 8.0 : 15 + (ks - 9) / 8.0;
      EXPECT_EQ(rig.edges("SEG" + std::to_string(ks)),
                (Edges{{slot(start), '1'}, {slot(start + 1 / 8.0), 'Z'}}))
          << ks;
    }
    EXPECT_EQ(rig.edges("SEG11"), Edges{});
  });
}

TEST(Keys, EveryGridIsOffInTheKeySlot) {
  run_bench("gn1623", [](Rig& rig) {
    rig.show({}, 0x8F, 3);
    rig.wait_until(slot(17));
    for (const char* pin :
         {"GRID1", "GRID2", "GRID3", "GRID4", "SEG14_GRID5", "SEG13_GRID6", "SEG12_GRID7"}) {
      EXPECT_EQ(rig.edges(pin, slot(15), slot(16)), Edges{});
      EXPECT_EQ(rig.edges(pin, slot(8), slot(15)).size(), 2U);
    }
  });
}

TEST(Keys, EachOfThirtyHasItsBit) {
  run_bench("gn1623", [](Rig& rig) {
    for (int ks = 1; ks <= 10; ++ks) {
      for (int k = 1; k <= 3; ++k) {
        rig.board.press({ks, k});
        rig.wait_for(9 * ms);
        KeyBytes expected{};
        expected[static_cast<std::size_t>(ks - 1) / 2] =
            static_cast<std::uint8_t>(1 << (k - 1 + (ks % 2 == 1 ? 0 : 3)));
        EXPECT_EQ(rig.host.read_keys(), expected) << ks << "/" << k;
        rig.board.release({ks, k});
      }
    }
    EXPECT_EQ(rig.rules(), Rules{});
  });
}

TEST(Keys, AreSampledAtThePulsesEndAndLatchedAtTheFramesEnd) {
  run_bench("gn1623", [](Rig& rig) {
    rig.board.press({1, 2});
    rig.wait_until(slot(7.125) - 1);
    rig.board.press({1, 1});
    rig.board.release({1, 2});
    rig.wait_for(2);
    rig.board.release({1, 1});
    // This read's command comes before the frame ends, and most of its bits after.
    rig.wait_until(slot(8) - 19 * us);
    EXPECT_EQ(rig.host.read_keys(), KeyBytes{});
    EXPECT_EQ(rig.host.read_keys(), KeyBytes{0x01});
  });
}

TEST(Keys, BytesAfterTheFifthAreZero) {
  run_bench("gn1623", [](Rig& rig) {
    for (int ks = 1; ks <= 10; ++ks) {
      for (int k = 1; k <= 3; ++k) rig.board.press({ks, k});
    }
    rig.wait_for(9 * ms);
    EXPECT_EQ(rig.host.transfer({{0x42}, {}, 7}), (Bytes{0x3F, 0x3F, 0x3F, 0x3F, 0x3F, 0, 0}));
  });
}

TEST(Keys, DoutPullsLowAfter100nsLetsGoAfter300nsAndWhenStrobeRises) {
  run_bench("gn1623", [](Rig& rig) {
    rig.board.press({1, 2});
    rig.wait_for(9 * ms);
    rig.host.transfer({{0x42}, {}, 0, true, false});
    rig.set(Line::kData, 'Z');
    const Picoseconds start = rig.now();
    rig.clock_bits("ZZZ");
    rig.set(Line::kStb, '1');
    EXPECT_EQ(rig.edges("data", start), (Edges{{start + 100 * ns, '0'},
                                               {start + 2300 * ns, 'Z'},
                                               {start + 4100 * ns, '0'},
                                               {start + 6 * us, 'Z'}}));
  });
}

}  // namespace
}  // namespace ledsim::test
