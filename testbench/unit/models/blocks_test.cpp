// The chip as a SystemC engineer meets it: its hierarchy, its trace and its delta cycles.
#include <sstream>

#include "support/files.h"
#include "support/fresh_kernel.h"
#include "support/rig.h"

namespace ledsim::test {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::Pair;

std::vector<std::string> child_modules(const sc_core::sc_object& parent) {
  std::vector<std::string> names;
  for (const sc_core::sc_object* child : parent.get_child_objects()) {
    if (dynamic_cast<const sc_core::sc_module*>(child) == nullptr) continue;
    names.emplace_back(child->basename());
    EXPECT_THAT(child_modules(*child), ElementsAre()) << child->name();
  }
  return names;
}

BENCH_TEST(Blocks, AreNamedChildrenOfTheChip) {
  EXPECT_THAT(child_modules(Gn1623("keys")),
              ElementsAre("shift_register", "command_decoder", "display_ram", "scanner", "key_latch"));
  EXPECT_THAT(child_modules(Gn1640("none")),
              ElementsAre("shift_register", "command_decoder", "display_ram", "scanner"));
}

BENCH_TEST(Blocks, AChipThatRefusesItsSettingsLeavesNoneBehind) {
  EXPECT_THROW(Chip("bad", named_chip("gn1623"), ChipConfig{999}), std::invalid_argument);
  const Chip chip("good", named_chip("gn1623"));
  EXPECT_STREQ(chip.name(), "good");
  EXPECT_EQ(sc_core::sc_find_object("bad.shift_register"), nullptr);
}

TEST(Blocks, ReleaseDoutInTheDeltaCycleAfterStbRises) {
  run_bench("gn1623", [](Rig& rig) {
    rig.host.transfer({{0x42}, {}, 1, true, false});
    ASSERT_EQ(rig.data.read(), sc_dt::SC_LOGIC_0);
    rig.host.drive(Line::kStb, Drive::kHigh);
    sc_core::wait(rig.stb.value_changed_event());
    const auto stb_rose = sc_core::sc_delta_count();
    sc_core::wait(rig.data.value_changed_event());
    EXPECT_EQ(sc_core::sc_delta_count(), stb_rose + 1);
  });
}

// Each traced name's changes, by time. Numbers are in binary, with no leading zeros.
using Changes = std::map<Picoseconds, std::string>;

std::map<std::string, Changes> read_vcd(const std::string& path) {
  std::istringstream words(read_file(path));
  std::vector<std::string> scopes;
  std::map<std::string, std::string> names;
  std::string word;
  for (std::string skipped, code; words >> word && word != "$enddefinitions";) {
    if (word == "$scope" && words >> skipped >> word) scopes.push_back(word + ".");
    if (word == "$upscope") scopes.pop_back();
    if (word != "$var" || !(words >> skipped >> skipped >> code >> word)) continue;
    for (std::size_t i = 1; i < scopes.size(); ++i) names[code] += scopes[i];
    names[code] += word;
  }
  std::map<std::string, Changes> changes;
  Picoseconds time = 0;
  for (std::string code; words >> word;) {
    if (word[0] == '#') time = std::stoll(word.substr(1));
    if (word[0] == 'b' && words >> code && names.count(code) != 0)
      changes[names[code]][time] = word.substr(1);
    if (names.count(word.substr(1)) != 0) changes[names[word.substr(1)]][time] = word.substr(0, 1);
  }
  return changes;
}

TEST(Trace, ShowsEachChangeAtTheEdgeThatMakesIt) {
  const TestFolder folder;
  in_fresh_kernel([&] {
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    Rig rig("rig", "gn1623", [](Rig& bench) {
      bench.board.press({3, 2});
      bench.set(Line::kStb, '1');
      bench.set(Line::kStb, '0');
      bench.clock_bits(
          "10000011"
          "01011010");  // 0xC1, 0x5A
      bench.set(Line::kStb, '1');
      bench.set(Line::kStb, '0');
      bench.clock_bits("11010001");  // 0x8B
      bench.wait_until(10 * ms);
    });
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(folder.path("own").c_str());
    sc_core::sc_trace(file, rig.chip, "led");
    sc_core::sc_start();
    sc_core::sc_close_vcd_trace_file(file);
  });

  // Each bit takes 2 us, with CLK rising half way. A slot is 224 cycles of 450 kHz.
  auto changes = read_vcd(folder.path("own.vcd"));
  EXPECT_THAT(changes["led.STB"],
              ElementsAre(Pair(0, "1"), Pair(us, "0"), Pair(34 * us, "1"), Pair(35 * us, "0")));
  EXPECT_THAT(changes["led.CLK"], Contains(Pair(3 * us, "1")));
  EXPECT_THAT(changes["led.DIN"], Contains(Pair(4500 * ns, "0")));
  EXPECT_THAT(changes["led.shift_register.in_frame"], Contains(Pair(34 * us, "0")));
  EXPECT_THAT(changes["led.shift_register.bit_count"], Contains(Pair(15 * us, "111")));
  EXPECT_THAT(changes["led.shift_register.bits"], Contains(Pair(33 * us, "1011010")));
  EXPECT_THAT(changes["led.command_decoder.command"], Contains(Pair(17 * us, "11000001")));
  EXPECT_THAT(changes["led.command_decoder.address"],
              ElementsAre(Pair(0, "0"), Pair(17 * us, "1"), Pair(33 * us, "10")));
  EXPECT_THAT(changes["led.display_ram.byte_01"], ElementsAre(Pair(0, "XXXXXXXX"), Pair(33 * us, "1011010")));
  EXPECT_THAT(changes["led.command_decoder.display_on"], ElementsAre(Pair(0, "0"), Pair(51 * us, "1")));
  EXPECT_THAT(changes["led.command_decoder.brightness"], ElementsAre(Pair(0, "0"), Pair(51 * us, "11")));
  EXPECT_THAT(changes["led.command_decoder.grids"], ElementsAre(Pair(0, "111")));
  EXPECT_THAT(changes["led.command_decoder.fixed_address"], ElementsAre(Pair(0, "0")));
  EXPECT_THAT(changes["led.scanner.slot"], Contains(Pair(497'777'778, "10")));
  EXPECT_THAT(changes["led.SEG1"], Contains(Pair(497'777'778, "x")));
  EXPECT_THAT(changes["led.GRID2"], Contains(Pair(528'888'889, "0")));
  EXPECT_THAT(changes["led.K2"], Contains(Pair(3'608'888'889, "1")));  // the third pulse of the eighth slot
  EXPECT_THAT(changes["led.key_latch.byte_1"], ElementsAre(Pair(0, "0"), Pair(3'982'222'222, "10")));
  EXPECT_THAT(changes["led.DOUT"], ElementsAre(Pair(0, "z")));
}

TEST(PowerCycle, KeepsAFrameThatOpensInTheSameInstant) {
  run_bench_on(kChips, [](Rig& rig) {
    rig.host.send({0xC0, 0x11});
    rig.chip.power_cycle();
    rig.checker.power_cycle();
    rig.host.send({0xC1, 0x22});
    EXPECT_EQ(rig.ram(), "-- 22");
    EXPECT_EQ(rig.rules(), Rules{"display-never-on"});
  });
}

TEST(PowerCycle, LetsGoOfDoutInsideARead) {
  run_bench("gn1623", [](Rig& rig) {
    rig.host.transfer({{kReadKeysCommand}, {}, 1, true, false});
    ASSERT_EQ(rig.data.read(), '0');
    rig.chip.power_cycle();
    rig.wait_for(ns);
    EXPECT_EQ(rig.data.read(), 'Z');
  });
}

// At 400 kHz a slot is 560 us, and its pulse begins after 35 us.
TEST(PowerCycle, StartsTheScanAgain) {
  run_bench("gs1629a", [](Rig& rig) {
    rig.wait_until(1234 * us);
    rig.chip.power_cycle();
    rig.host.send({0x88});
    rig.wait_for(ms);
    EXPECT_THAT(rig.edges("GRID2", 1234 * us), ElementsAre(PinEdge{1829 * us, '0'}, PinEdge{1864 * us, 'Z'}));
  });
}

}  // namespace
}  // namespace ledsim::test
