// Stretches in which nothing was recorded.
#include <gmock/gmock.h>

#include "support/recordings.h"

namespace ledsim::test {
namespace {

std::string vcd_trace(const std::string& changes) {
  return read_back(
             "$timescale 1ps $end $var wire 1 s STB $end $var wire 1 c CLK $end $var wire 1 d DIO $end "
             "$enddefinitions $end\n" +
             changes + "\n")
      .trace();
}

TEST(Gaps, RunFromDumpoffToDumpon) {
  EXPECT_EQ(vcd_trace("#0 0s 1c 1d #4 $dumpoff xs xc xd $end #9 $dumpon 0s 0c 1d $end #10 1c"),
            "0:011 4:xxx(gap) 9:001 10:011");
  EXPECT_EQ(vcd_trace("#0 0s 1c 1d #4 $dumpoff $end #6 0c #7 1c #9 $dumpon $end"), "0:011 4:xxx(gap) 9:011");
  EXPECT_EQ(vcd_trace("#0 $dumpoff xs xc xd $end #9 $dumpon xs xc xd $end"), "0:xxx(gap) 9:xxx");
}

TEST(Gaps, AreNotMadeByASimulatorsX) {
  EXPECT_EQ(vcd_trace("#0 0s 1c 1d #4 xs xc xd #9 0s 0c 1d"), "0:011 4:xxx 9:001");
  EXPECT_EQ(read_back("time_ps,STB,CLK,DIO\n0,1,1,1\n4,1,x,1\n").trace(), "0:111 4:1x1");
}

TEST(Gaps, AreRowsOfXInACsvFile) {
  EXPECT_EQ(read_back("Time [ps],STB,CLK,DIO\n0,X,X,X\n2,0,1,1\n4,X,X,X\n5,X,X,X\n9,0,1,1\n").trace(),
            "0:xxx(gap) 2:011 4:xxx(gap) 9:011");
}

TEST(Gaps, InSaleaesCsvNeedAnXOnOnlyOnePin) {
  EXPECT_EQ(
      read_back("Time [s],STB,CLK,DIO,LED\n0,1,1,1,1\n1e-6,0,1,1,X\n2e-6,0,X,1,1\n3e-6,0,0,1,1\n").trace(),
      "0:111 1000000:011 2000000:xxx(gap) 3000000:001");
}

TEST(Gaps, DoNotMakeAnIdleChannelARivalForAPin) {
  Rows rows = rearranged(bus_rows({{0xC0, 0x06}}), "012H");
  rows.push_back({rows.back().time + 5, "XXXX"});
  EXPECT_EQ(read_back(as_csv(rows, "Time [us],D0,D1,D2,D3")).pins(), "stb=D0 clk=D1 din=D2 by traffic");
}

TEST(Gaps, JoinNoFramesWhileThePinsAreSought) {
  // Each stretch holds the end of a frame, a whole one, and the start of a third.
  Rows rows;
  for (const int command : {0x8A, 0x8B, 0x8C}) {
    const Rows stretch = bus_rows({{0xFF}, {command}, {0xFF}});
    for (auto row = stretch.begin() + 5; row != stretch.end() - 18; ++row) {
      rows.push_back({static_cast<std::int64_t>(rows.size()), row->levels});
    }
    rows.push_back({static_cast<std::int64_t>(rows.size()), "XXX"});
  }
  for (Row& row : rows) row.levels += row.levels[0] == 'X' ? 'X' : row.time < 9 ? '0' : '1';
  for (Row& row : rows) row.levels += row.levels[0] == 'X' ? 'X' : row.time < 19 ? '0' : '1';
  EXPECT_EQ(read_back(as_csv(rows, "Time [us],D0,D1,D2,D3,D4")).pins(), "stb=D0 clk=D1 din=D2 by traffic");
}

}  // namespace
}  // namespace ledsim::test
