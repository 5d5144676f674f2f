#include "waveform/save_file.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// Its view is from 70 to 110 us.
const Marker kFinding{100 * kMicrosecond, "pw_stb", 40 * kMicrosecond, 99 * kMicrosecond};

std::string opened_with(const std::string& scope, Picoseconds unknown_until) {
  return save_file("a.vcd", {{scope, "row", SignalKind::kWire, 1, unknown_until}}, {}, {kFinding}, {});
}

TEST(SaveFile, MarksBothEndsOfAnIntervalThatLiesInTheDump) {
  EXPECT_THAT(
      save_file("a.vcd", {}, {}, {kFinding}, {}),
      AllOf(HasSubstr(" 100000000 99000000 -1 "), HasSubstr("[markername] Apw_stb\n[markername] Bfrom\n")));
  VcdOptions window;
  window.from = 100 * kMicrosecond;
  EXPECT_THAT(save_file("a.vcd", {}, window, {kFinding}, {}), Not(HasSubstr("Bfrom")));
}

// GTKWave has the markers A to Z.
TEST(SaveFile, HasNoMoreMarkersThanLetters) {
  EXPECT_THAT(save_file("a.vcd", {}, {}, std::vector(20, kFinding), {}),
              HasSubstr("] Zfrom\n[signals_width]"));
}

// Bit 22 of a group's flags closes it.
TEST(SaveFile, FoldsAGroupOnlyIfItWouldShowX) {
  EXPECT_THAT(opened_with("ram", 71 * kMicrosecond), HasSubstr("@c00200\n-RAM\n"));
  EXPECT_THAT(opened_with("ram", 69 * kMicrosecond), HasSubstr("@800200\n-RAM\n"));
  EXPECT_THAT(opened_with("bus", kLongestRun), HasSubstr("@800200\n-Bus\n"));
}

TEST(SaveFile, OpensAfterAnUnknownStartOfTheBusButNotPastTheFinding) {
  EXPECT_THAT(opened_with("bus", 75 * kMicrosecond), HasSubstr("[timestart] 75000000\n"));
  EXPECT_THAT(opened_with("bus", 200 * kMicrosecond), HasSubstr("[timestart] 70000000\n"));
}

}  // namespace
}  // namespace ledsim::test
