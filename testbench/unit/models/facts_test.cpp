// A chip that differs only in its table must work. The tables here are made up from relatives' datasheets.
#include "models/logic/key_layout.h"
#include "support/rig.h"

namespace ledsim::test {
namespace {

using ::testing::ElementsAre;

// TM1638's keys: four bytes on DIO, with K3 lowest and the even KS lines in the high nibble.
ChipSpec with_keys_by_nibble() {
  ChipSpec chip = named_chip("gs1629a");
  chip.read_command = ReadCommand::kReadsKeys;
  chip.key_scan_lines = 8;
  chip.key_inputs = 3;
  chip.key_layout = {4, KeyCoding::kBitForEachKey, {2, 1, 0}, 4};
  return chip;
}

// TM1637's keys and outputs, without its acknowledge bit.
ChipSpec with_key_code_on_two_wires() {
  ChipSpec chip = named_chip("gn1640");
  chip.read_command = ReadCommand::kReadsKeys;
  chip.key_scan_lines = 8;
  chip.key_inputs = 2;
  chip.key_layout = {1, KeyCoding::kCodeOfOneKey, {3, 4}, 0, true};
  chip.polarity = OutputPolarity::kSegmentsSink;
  return chip;
}

TEST(Facts, TheKeyLayoutPlacesEachKeyAndCountsTheBytes) {
  const ChipSpec chip = with_keys_by_nibble();
  run_bench(chip, [](Rig& rig) {
    rig.board.press({1, 3});
    rig.board.press({8, 1});
    rig.wait_for(6 * ms);
    EXPECT_THAT(rig.host.read_keys(), ElementsAre(0x01, 0, 0, 0x40, 0));
    EXPECT_EQ(rig.frames.back().size(), 5U);
    // Eight KS lines are all scanned in every round, which takes nine slots of 560 us.
    rig.board.release({1, 3});
    rig.wait_until(10'100 * us);
    EXPECT_THAT(rig.host.transfer({{0x42}, {}, 5}), ElementsAre(0, 0, 0, 0x40, 0));
    EXPECT_EQ(rig.finding(Rule::kReadOverrun).count, 1);
  });
}

TEST(Facts, AKeyCodeNamesTheKeyThatWasPressedFirst) {
  const ChipSpec chip = with_key_code_on_two_wires();
  run_bench(chip, [](Rig& rig) {
    // The chip would hold the line low through a STOP's own clock, so the frame is closed without one.
    const auto read_after_a_scan = [&] {
      rig.settled_panel();
      const std::uint8_t code = rig.host.transfer({{0x42}, {}, 1, true, false}).at(0);
      rig.set(Line::kData, '0');
      rig.set(Line::kData, '1');
      return code;
    };
    EXPECT_EQ(read_after_a_scan(), 0xFF);
    rig.board.press({8, 2});
    EXPECT_EQ(read_after_a_scan(), 0xE8);
    rig.board.press({1, 1});
    EXPECT_EQ(read_after_a_scan(), 0xE8);
    rig.board.release({8, 2});
    EXPECT_EQ(read_after_a_scan(), 0xF7);
    EXPECT_EQ(rig.checker.finish().timing_of(Rule::kWait)->checks, 4);
  });
}

TEST(Facts, EveryKeyIsFoundAgainInItsBytes) {
  for (const ChipSpec& chip : {named_chip("gn1623"), with_keys_by_nibble(), with_key_code_on_two_wires()}) {
    EXPECT_TRUE(keys_in(chip, key_bytes(chip, {})).empty());
    for (Key key{1, 1}; key.ks <= chip.key_scan_lines; ++key.ks) {
      for (key.k = 1; key.k <= chip.key_inputs; ++key.k) {
        EXPECT_THAT(keys_in(chip, key_bytes(chip, {key})), ElementsAre(testing::FieldsAre(key.ks, key.k)));
      }
    }
  }
}

TEST(Facts, ReversedOutputsLightTheSameLeds) {
  const ChipSpec chip = with_key_code_on_two_wires();
  run_bench(chip, [](Rig& rig) {
    rig.show({0x06, 0x5B});
    EXPECT_EQ(rig.settled_panel().text(), "12");
    EXPECT_EQ(rig.edges("SEG1").at(0).level, '0');
    EXPECT_EQ(rig.edges("GRID2").at(0).level, '1');
    EXPECT_EQ(rig.edges("GRID2").at(1).level, 'Z');
  });
}

}  // namespace
}  // namespace ledsim::test
