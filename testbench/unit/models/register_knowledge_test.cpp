// What is known of a chip whose traffic is joined long after power-on.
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
