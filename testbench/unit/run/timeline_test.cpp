// The pictures of the panel that a simulation keeps for the HTML page.
#include <gmock/gmock.h>

#include "run/scenario_run.h"
#include "run/simulation.h"
#include "support/files.h"
#include "support/fresh_kernel.h"

namespace ledsim::test {
namespace {

Result simulate_for_page(const std::string& steps) {
  const TestFolder folder;
  const std::string start =
      "chip: gn1616\nsteps: [send: 0, send: [0xC0, 6, 0, 0, 0, 0, 0, 0, 0], send: 0x8F, ";
  ScenarioRun run(folder.write("s.yaml", start + steps + "]\n"),
                  [&](Simulation& simulation) { simulation.outputs.html = folder.path("page.html"); });
  const HostFunction host = run.load_host();
  return simulate(run.simulation, host);
}

BENCH_TEST(Timeline, HasAPictureOfEachChangeInDigitsDutyOrPower) {
  const Result result = simulate_for_page(
      "wait: 1s, send: [0xC0, 0x5B], wait: 1s, send: 0x88, wait: 1s, send: 0x40, wait: 1s, power_cycle, "
      "wait: 1s");
  std::vector<std::string> pictures;
  for (const auto& [time, panel] : result.timeline) {
    if (time == 0) continue;
    pictures.push_back(std::to_string(time / kSecond) + " s: " + panel.text() + " at " +
                       std::to_string(panel.duty_sixteenths()));
  }
  EXPECT_THAT(pictures, testing::ElementsAre("0 s: 1 at 14", "1 s: 2 at 14", "2 s: 2 at 1", "4 s:  at 0"));
  EXPECT_FALSE(result.timeline_thinned);
}

BENCH_TEST(Timeline, IsThinnedEvenlyOverALongRun) {
  const Result result = simulate_for_page(
      "repeat: {times: 200, steps: [send: 0x88, wait: 20ms, send: 0x89, wait: 20ms, send: 0x8A, wait: "
      "20ms]}");
  EXPECT_TRUE(result.timeline_thinned);
  EXPECT_LE(result.timeline.size(), 512U);
  Picoseconds previous = 0;
  for (const PanelSnapshot& snapshot : result.timeline) {
    EXPECT_THAT(snapshot.time - previous, testing::AllOf(testing::Ge(0), testing::Le(100 * kMillisecond)));
    previous = snapshot.time;
  }
  EXPECT_GE(previous, 11'900 * kMillisecond);
}

}  // namespace
}  // namespace ledsim::test
