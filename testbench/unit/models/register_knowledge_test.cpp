// What is known of a chip whose traffic is joined long after power-on.
#include "models/register_knowledge.h"

#include "support/rig.h"

namespace ledsim::test {
namespace {

RigConfig already_running() {
  RigConfig config("gn1623");
  config.checker.from_power_on = false;
  return config;
}

TEST(RegisterKnowledge, OnlyAModeThatDiffersFromAKnownOneShowsTheDisplayOff) {
  run_bench(already_running(), [](Rig& rig) {
    rig.host.send({0x00});
    rig.host.send({0x00});
    EXPECT_EQ(rig.chip.state().display_on, std::nullopt);
    rig.host.send({0x01});
    EXPECT_EQ(rig.chip.state().display_on, false);
  });
}

TEST(RegisterKnowledge, AModeThatCorrectsTheGuessChangesTheScan) {
  const ChipSpec& chip = named_chip("gn1623");
  for (const auto& [mode, differs_from_power_on] :
       {std::pair<std::uint8_t, bool>{0x00, true}, {0x03, false}}) {
    CommandDecoder decoder(chip);
    RegisterKnowledge knowledge(chip);
    knowledge.forget(decoder);
    EXPECT_EQ(knowledge.decode(mode, decoder).changed_scan, differs_from_power_on);
  }
}

TEST(RegisterKnowledge, DataForAnUnknownAddressFillsNoByte) {
  run_bench(already_running(), [](Rig& rig) {
    rig.host.send({0x40, 0x11});
    EXPECT_EQ(rig.ram(), "");
    rig.host.send({0xC1});
    rig.host.send({0x40, 0x22});
    EXPECT_EQ(rig.ram(), "-- 22");
  });
}

}  // namespace
}  // namespace ledsim::test
