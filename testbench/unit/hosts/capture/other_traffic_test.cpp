// Another chip's frames on the same clock, which must not go unjudged in silence.
#include <gmock/gmock.h>

#include "support/recordings.h"

namespace ledsim::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::vector<std::string> kNames = {"STB", "CLK", "DIO", "STB2"};

Rows for_this_chip(const Frames& frames = kRefresh) { return rearranged(bus_rows(frames), "012H"); }
Rows for_other_chip(const Frames& frames = {{0x8A}}) { return rearranged(bus_rows(frames), "H120"); }

CaptureInfo info_of(const Rows& rows, const ReadOptions& options = {}) {
  return read_back(as_vcd(rows, kNames), options).info;
}

TEST(OtherTraffic, LeavesADoubtThatOnlyAFullMapSettles) {
  const Rows rows = joined(for_this_chip(), for_other_chip());
  for (const char* map : {"", "clk=CLK,dio=DIO"}) {
    const CaptureInfo info = info_of(rows, {map});
    EXPECT_THAT(info.doubts, ElementsAre(AllOf(HasSubstr("STB2 frames traffic too"),
                                               HasSubstr("--map stb=STB,clk=CLK,din=DIO"),
                                               HasSubstr("--map stb=STB2,clk=CLK,din=DIO"))));
    EXPECT_THAT(info.skipped, ElementsAre("traffic framed by STB2"));
  }
  const CaptureInfo mapped = info_of(rows, {"stb=STB,clk=CLK,dio=DIO"});
  EXPECT_THAT(mapped.doubts, IsEmpty());
  EXPECT_THAT(mapped.skipped, ElementsAre("traffic framed by STB2"));
}

TEST(OtherTraffic, IsSeenLateInALongFile) {
  const Rows rows = joined(for_this_chip(Frames(2000, {0xC0, 0x55})), for_other_chip());
  EXPECT_THAT(info_of(rows).skipped, ElementsAre("traffic framed by STB2"));
  EXPECT_THAT(read_back(as_csv(rows, "Time [us],STB,CLK,DIO,STB2")).info.skipped,
              ElementsAre("traffic framed by STB2"));
}

TEST(OtherTraffic, IsSeenInAFrameThatTheCaptureCuts) {
  const Rows other = for_other_chip({{0xC0, 0x55}});
  for (const Rows& rows : {joined(Rows(other.begin() + 5, other.end()), for_this_chip()),
                           joined(for_this_chip(), Rows(other.begin(), other.end() - 5))}) {
    EXPECT_THAT(info_of(rows).skipped, ElementsAre("traffic framed by STB2"));
  }
}

TEST(OtherTraffic, CountsOnlyInsideTheWindow) {
  const Rows first = joined(for_other_chip(), for_this_chip());
  const Rows rows = joined(first, for_other_chip());
  const Picoseconds from = for_other_chip().back().time * kMicrosecond;
  const Picoseconds to = first.back().time * kMicrosecond;
  const auto skipped = [&](TimeWindow window) {
    ReadOptions options;
    options.window = window;
    return info_of(rows, options).skipped;
  };
  EXPECT_THAT(skipped({from, to}), IsEmpty());
  EXPECT_THAT(skipped({0, to}), ElementsAre("traffic framed by STB2"));
  EXPECT_THAT(skipped({from, kLongestRun}), ElementsAre("traffic framed by STB2"));
}

TEST(OtherTraffic, IsNotAFrameThatGoesToBothChips) {
  const CaptureInfo info = info_of(joined(for_this_chip(), rearranged(bus_rows({{0x8A}}), "0120")));
  EXPECT_THAT(info.doubts, IsEmpty());
  EXPECT_THAT(info.skipped, IsEmpty());
}

TEST(OtherTraffic, WithNoRecordedStrobeIsOnlySaid) {
  const Rows rows = joined(joined(bus_rows(kRefresh), rearranged(bus_rows({{0x00, 0x01, 0x55}}), "H12")),
                           bus_rows(kRefresh));
  // Neither an unused channel nor a copy of the data line is a strobe.
  for (const char* layout : {"012L", "012H", "0122"}) {
    const CaptureInfo info = info_of(rearranged(rows, layout));
    EXPECT_THAT(info.doubts, IsEmpty()) << layout;
    EXPECT_THAT(info.skipped, ElementsAre("traffic between this chip's frames")) << layout;
  }
}

TEST(OtherTraffic, IsNotAClockThatRunsOnBetweenFrames) {
  const CaptureInfo info = info_of(joined(for_other_chip({{0xFF, 0xFF}}), for_this_chip()));
  EXPECT_THAT(info.doubts, IsEmpty());
  EXPECT_THAT(info.skipped, IsEmpty());
}

TEST(OtherTraffic, OnTwoWiresIsFramedByAnotherDataLine) {
  const Rows bus = bus_rows(kRefresh, {true});
  const Rows rows = joined(rearranged(bus, "12H"), rearranged(bus, "1H2"));
  EXPECT_THAT(read_back(as_vcd(rows, {"CLK", "DATA", "DATA2"}), {"", "gn1640"}).info.doubts,
              ElementsAre(HasSubstr("--map clk=CLK,data=DATA2")));
}

}  // namespace
}  // namespace ledsim::test
