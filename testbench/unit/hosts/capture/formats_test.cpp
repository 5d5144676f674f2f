// The quirks of each format, and the files that must be refused.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/recordings.h"

namespace ledsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using namespace std::string_literals;

// A file and the trace, or the start of the error, that it must give.
using Cases = std::vector<std::pair<std::string, std::string>>;

const ReadOptions kNumbered{"stb=0,clk=1,dio=2"};

void expect_traces(const Cases& cases, const ReadOptions& options = {}) {
  for (const auto& [file, trace] : cases) {
    ASSERT_EQ(read_error(file, options), "no error") << file;
    EXPECT_EQ(read_back(file, options).trace(), trace) << file;
  }
}

void expect_errors(const Cases& cases, const ReadOptions& options = {}) {
  for (const auto& [file, error] : cases) {
    EXPECT_THAT(read_error(file, options), HasSubstr(error)) << file.substr(0, 400);
  }
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

// Two lines, so that the changes start on line 3.
std::string vcd(const std::string& changes, const std::string& more_header = "$timescale 1ps $end") {
  return "$var wire 1 ! STB $end $var wire 1 # CLK $end $var wire 1 $ DIO $end\n" + more_header +
         " $enddefinitions $end\n" + changes;
}

TEST(Vcd, ReadsEachWritersQuirks) {
  expect_traces({
      {vcd("#0\n1!\n#0\n1#\n#0\n0$\n#5000000000\n0!\n"), "0:110 5000000000:010"},
      {vcd("#0 1! 1# 1$\n#3 0! 0#\n", "$timescale 100 ps $end"), "0:111 300:001"},
      {vcd("$dumpvars\nx!\nx#\nx$\n$end\n#7\n1!\n"), "0:xxx 7:1xx"},
      {vcd("#500\n$dumpvars Z! z# Z$ $end\n#600 1$\n#700 X$\n"), "500:zz1 700:zzx"},
      {vcd("#0 1! 1# 1$ #1 0# 1# #2 0$ #2 0!\n"), "0:111 2:010"},
      {vcd("$comment 0! #9 $end #0 b1 ! B0\n# H$\n#4 $dumpoff x! x# x$ $end\n"), "0:101 4:xxx(gap)"},
      {vcd("#0 1! 1# 1$ r1.5e3 r sread\\040keys s #1 0!",
           "$timescale 1ps $end $var real 64 r v $end $var string 1 s t $end"),
       "0:111 1:011"},
      {vcd("#0 1! 1# 1$ #1499 0! #20000000000000000000 1!\n", "$timescale 1fs $end"),
       "0:111 1:011 20000000000000000:111"},
      {"META samplerate: 1000\n" + vcd("#0 1! 1# 1$\n"), "0:111"},
      {"\xFF\xFE" + widened(vcd("#0\r\n1!\r\n1#\r\n1$\r\n#2\r\n0!\r\n"), 2, false), "0:111 2:011"},
  });
}

TEST(Vcd, LeavesAFloatingDataLineOfTwoWiresFloating) {
  EXPECT_EQ(read_back(vcd("#0 1# z$\n"), {"", "gn1640"}).trace(), "0:z1z");
}

TEST(Vcd, ExtendsShortenedVectors) {
  const std::string changes =
      " $end $enddefinitions $end #0 b10100001 ! #1 b1 ! #2 bx0 ! #3 bz ! #4 b100000 !\n";
  const std::string expected = "0:111 1:001 2:xx0 3:zz1 4:010";
  const std::string start = "$timescale 1ps $end $var wire 8 ! ";
  expect_traces({{start + "P" + changes, expected}, {start + "P[7:0]" + changes, expected}},
                {"stb=P[7],clk=p.5,dio=P[0]"});
  expect_traces({{start + "P [1:8]" + changes, expected}}, {"stb=P[1],clk=P[3],dio=P[8]"});
}

TEST(Vcd, ForgivesOnlySimavrAStepBackOfOneTick) {
  const auto file = [](const char* scope, int last_time) {
    return fmt::format(
        "$scope module {} $end {}", scope,
        vcd(fmt::format("$dumpvars 1! 1# 1$ $end #10 0! #{} 0#\n", last_time), "$timescale 10ns $end"));
  };
  expect_traces({{file("logic", 9), "0:111 100000:001"}});
  expect_errors({{file("logic", 8), "backwards"}, {file("tb", 9), "backwards"}});
}

TEST(Vcd, PutsSigroksRoundedTimesBackOnTheirSamples) {
  const ReadBack read = read_back(vcd("#0 1! 1# 1$ #42 0! #1042 1! #2000\n",
                                      "$version libsigrok 0.5.2 $end $comment\n Acquisition with 3/8 "
                                      "channels at 24\u00A0MHz\n$end $timescale 1 ns $end"));
  EXPECT_EQ(read.trace(), "0:111 41667:011 1041667:111");
  EXPECT_EQ(read.info.sample_rate_hz, 24000000);
  EXPECT_EQ(read.end_time, 2000000);
}

TEST(Vcd, DoubtsADesignWithNoTimescale) {
  EXPECT_THAT(read_back(vcd("#0 1! 1# 1$\n", "$timescale 1s $end")).info.doubts,
              ElementsAre(HasSubstr("`timescale")));
  EXPECT_THAT(read_back(vcd("#0 1! 1# 1$\n", "$timescale 1ms $end")).info.doubts, testing::IsEmpty());
}

TEST(Vcd, RefusesFaultsByLine) {
  expect_errors({
      {vcd("#5 1!\n#4 0!\n"), "capture:4: time runs backwards, from #5 to #4"},
      {vcd("#0 1!\n#8640000000000000001\n"), "capture:4: #8640000000000000001: the time is past 100 days"},
      {vcd("#0 1!\n#184467440737095516170000\n"), "past 100 days"},
      {vcd("#0 1!\n#8640001\n", "$timescale 1 s $end"), "past 100 days"},
      {vcd("#0 1!\n#1.5\n"), "capture:4: '#1.5' is not a time"},
      {vcd("#0 1!\n#-5\n"), "capture:4: '#-5' is not a time"},
      {vcd("#0\n1?\n#1\n"), "capture:4: no $var defines the identifier '?'"},
      {vcd("#0\n2!\n"), "capture:4: '2!' is neither a time nor a value"},
      {vcd("#0\nb12 !\n"), "capture:4: 'b12' is not a binary value"},
      {vcd("#0\nr0.5 !\n"), "capture:4: a digital signal is given a real"},
      {vcd("#0 1!\n$date today $end\n"), "capture:4: '$date' has no place after"},
      {vcd("#0 1!\n" + repeated("#1 0!\n", 50000) + "#0\n"), "capture:50004: time runs backwards"},
      {vcd(""), "capture:2: the file has definitions but no values"},
      {vcd("#0 1!\n", ""), "capture:2: there is no $timescale"},
      {vcd("#0 1!\n", "$timescale 1 min $end"), "capture:2: '1 min' is not a timescale"},
      {vcd("#0 1!\n", "$var wire one % a $end"), "capture:2: $var needs a type, a width"},
      {vcd("#0 1!\n", "$timescale 1ns"), "capture:2: the $timescale before this $enddefinitions has no $end"},
  });
}

TEST(Vcd, RefusesAFileThatIsCutShort) {
  const std::string header = vcd("");
  for (std::size_t length = 4; length < header.size() - 1; ++length) {
    EXPECT_THAT(read_error(header.substr(0, length)), HasSubstr("cut short")) << length;
  }
  expect_errors({
      {vcd("#100 1!\n#2"), "capture:4: time runs backwards, from #100 to #2; the file seems cut short"},
      {vcd("#0 1!\n#"), "cut short"},
      {vcd("#0 1!\n0"), "capture:4: a value has no identifier after it; the file seems cut short"},
      {vcd("#0 1!\nb01"), "a value has no identifier"},
      {vcd("#0 1!\n$comment and"), "cut short"},
      {vcd("#0 1!\n#1 0!", "$timescale 1ps $end $var wire 1 !a other $end"), "'!' may be the start of '!a'"},
      {vcd(repeated("#0 1!\n", 1000) + "\0\0\0\0"s), "capture:1003: '" + repeated("?", 4) + "' is neither"},
  });
}

TEST(Vcd, RefusesWhatPassesItsLimits) {
  expect_errors({
      {repeated("$scope module a $end\n", 300),
       "capture:257: scopes are nested deeper than the limit of 256"},
      {repeated("$var wire 1 ! a $end\n", 100001),
       "capture:100001: there are more signals than the limit of 100000"},
      {"$scope module " + std::string(60000, 'a') + " $end\n" + repeated("$var wire 1 ! a $end\n", 300),
       "limit of 16 MiB"},
      {"$var wire 1 ! " + std::string(70000, 'a') + " $end\n", "limit of 64 KiB"},
  });
}

TEST(Csv, ReadsFilesAsPeopleSaveThem) {
  const std::string trace = "0:111 1500000:011";
  expect_traces({
      {"Time [s],STB,CLK,DIO\n0,1,1,1\n0.0000015,0,1,Z\n", trace},
      {"\xEF\xBB\xBFTIME[S], stb, clk, dio\r\n0.0, 1, 1, 1\r\n1.5e-06, 0, 1, z", trace},
      {"sep=;\nMy capture;;;\n;;;\nZeit (ms);STB;CLK;DIO\n0;1;1;1\n;;;\n\n1,5E-03;0;1;Z\n;;;\n", trace},
      {"STB\tCLK\ttime_us\tDIO\t\n1\t1\t0\t1\t\n0\t1\t1,5\tZ\t\n", trace},
      {"\"Time [\xB5s]\",\"STB\",\"CLK\",\"DIO\",\"a, "
       "\"\"b\"\"\"\n\"0\",\"1\",\"1\",\"1\",\"\"\n\"1,5\",\"0\",\"1\",\"Z\",\"c,d\"\n",
       trace},
      {"Time [ns],STB,CLK,DIO\n0,TRUE,1.00,H\n# paused\n1500,FALSE,1.00,Z\n", trace},
      {"Time,STB,CLK,DIO,A0\n(us),,,,V\n0,1,1,1,3.3\n1.5,0,1,Z,0.1\n", trace},
      {"Time,STB,CLK,DIO\n0,1,1,1\n0.0000015,0,1,Z\n", trace},
      {",Time "
       "[s],STB,CLK,DIO\n0,0,1,1,1\n1,0.0000015,0,1,1\n2,0.0000015,0,1,Z\n3,0.0000015,0,1,Z\n4,1,0,1,Z\n",
       trace},
      {"Time [s],CLK,STB,CLK,DIO\n0,3.29,1,1,1\n0.000001,0.02,,,\n0.0000015,n/a,0,1,Z\n", trace},
      {"Time [s],STB,CLK,DIO,spare\n0,1,1,1,0\n0.0000015,0,1,Z,0\n0.000002,0,1,Z,oops\n", trace},
      {"\xCA\xB1\xBC\xE4[s],\xC6\xAC\xD1\xA1,\xCA\xB1\xD6\xD3,\xCA\xFD\xBE\xDD\n0,1,1,1\n0.0000015,0,1,Z\n",
       trace},
      {"Time [s],STB,CLK,DIO\n\u22120.000001,1,1,1\n+0.0000005,0,1,Z\n", trace},
  });
}

TEST(Csv, ReadsTimesThatCarryTheirUnit) {
  const std::string rows =
      "\n0 ns;1;1;1\n600 ns;0;1;1\n1,500 \xB5s;0;0;1\n4.005 600 ms;0;1;1\n"
      "1.000\u202F000\u202F001\u00A0s;1;1;1\n";
  const std::string trace = "0:111 600000:011 1500000:001 4005600000:011 1000000001000:111";
  expect_traces({{"Times;STB;CLK;DIO" + rows, trace}, {"Time [ms];STB;CLK;DIO" + rows, trace}});
  expect_errors({{"Times;STB;CLK;DIO" + rows + "2 h;0;1;1\n", "capture:7: '2 h' is not a time"}});
}

TEST(Csv, TakesUpTo200LinesAboveItsRows) {
  const std::string table = "Time [s],STB,CLK,DIO\n0,1,1,1\n";
  expect_traces({{repeated("a title\n", 199) + table, "0:111"}});
  expect_errors({{repeated("a title\n", 200) + table,
                  "capture:201: there is no row of 0s and 1s within the limit of 200 lines"}});
}

TEST(Csv, ReadsAnOscilloscopesTwoHeaderRows) {
  expect_traces({{"x-axis,0,1,2\nsecond,,,\n-1.0E-06,1,1,1\n+1.0E-06,0,1,1\n", "0:111 2000000:011"}},
                kNumbered);
  const std::string volts = "-5.0E-06,+5.03E+00,+5.03E+00,+2.0E-02\n-4.9E-06,+5.03E+00,+1.0E-02,+2.0E-02\n";
  expect_errors({{"x-axis,1,2,3\nsecond,Volt,Volt,Volt\n" + volts, "this is an analogue"},
                 {"X,1,2,3\n" + volts, "this is an analogue"},
                 {volts, "this is an analogue"}});
}

TEST(Csv, MendsTheTimesThatSigrokTruncatesToTheSampleBefore) {
  // At 1 MHz, libsigrok's 249 / 1e6 * 1e6 comes to just under 249, and likewise for 251.
  std::string file = "; CSV generated by libsigrok 0.6.0\n; Samplerate: 1 MHz\nmicroseconds,0,1,2\n";
  for (int sample = 0; sample <= 248; ++sample) file += fmt::format("{},1,1,1\n", sample);
  expect_traces({{file + "248,0,1,1\n250,0,0,1\n250,0,1,1\n252,1,1,1\n",
                  "0:111 249000000:011 250000000:001 251000000:011 252000000:111"}},
                kNumbered);
}

TEST(Csv, KeepsEveryDigitOfADate) {
  const std::string header = "Time [s],STB,CLK,DIO\n";
  expect_traces({
      {header + "2028-02-28T23:59:59.999999999+00:00,1,1,1\n2028-03-01T01:00:00.000000002+01:00,0,1,1\n",
       "0:111 86400000000003000:011"},
      {header + "2026-12-31 23:59:59Z,1,1,1\n2027-01-01 00:00:00.5Z,0,1,1\n", "0:111 1500000000000:011"},
      {header + "1772356498.995000001,1,1,1\n1772356498.995000003,0,1,1\n", "0:111 2000:011"},
  });
}

TEST(Csv, SaysWhereItsTimesStart) {
  const ReadBack read = read_back("Time [s],STB,CLK,DIO\n-0.002,1,1,1\n0.001,1,1,1\n");
  EXPECT_EQ(read.end_time, 3 * kMillisecond);
  EXPECT_THAT(read.info.notes, ElementsAre(HasSubstr("start at -2 ms")));
}

TEST(Csv, RecoversSigroksSampleNumbers) {
  const std::string comments =
      "; CSV generated by libsigrok 0.5.2\n; Channels (3/8): 0, 1, 2\n; Samplerate: 24 MHz\n";
  const std::string trace = "0:111 83333:011";
  expect_traces(
      {
          {comments + "logic,logic,logic\n1,1,1\n1,1,1\n0,1,1\n", trace},
          {comments + "0,1,2\n1,1,1\n1,1,1\n0,1,1\n", trace},
          {comments + "1,1,1\n1,1,1\n0,1,1\n", trace},
          {comments + "Time,0,1,2\n41,1,1,1\n123,0,1,1\n984041,1,1,1\n", trace + " 1000000000:111"},
          {comments + "nanoseconds,logic,logic,logic\n41,1,1,1\n123,0,1,1\n", trace},
          {comments + "41,1,1,1\n123,0,1,1\n", trace},
          {comments + "Time,0,1,2\n41.0,1,1,1\n1.23E+02,0,1,1\n", trace},
          {";\u00A0Samplerate:\u00A0 24\u00A0MHz\n0,1,2\n1,1,1\n1,1,1\n0,1,1\n", trace},
          {comments + "Time,0,1,2\n0,1,1,1\n83,0,1,1\n1000000,1,1,1\n", trace + " 1000000000:111"},
      },
      kNumbered);
  expect_errors(
      {{comments + "Time,0,1,2\n41,1,1,1\n125,0,1,1\n", "capture:6: the time 125 is no multiple of 41"},
       {comments + "Time,0,1,2\n41,1,1,1\n82.5,0,1,1\n", "capture:6: '82.5' is not a time"},
       {comments + "samples,0,1,2\n0,1,1,1\n0,0,1,1\n", "gave every row the same time"}},
      kNumbered);
}

TEST(Csv, TakesAStatedRateForTimesOnlyWhereTheFileHasNone) {
  const ReadOptions at_2mhz{"", "gn1623", 2000000};
  expect_traces({{"STB,CLK,DIO\n1,1,1\n0,1,1\n", "0:111 500000:011"},
                 {"Sample, STB, CLK, DIO\n-1, 1, 1, 1\n2, 0, 1, 1\n", "0:111 1500000:011"}},
                at_2mhz);
  const ReadBack read = read_back("\"; Sample rate: 12,5 MHz\";;\nSTB;CLK;DIO\n1;1;1\n0;1;1\n", at_2mhz);
  EXPECT_EQ(read.trace(), "0:111 80000:011");
  EXPECT_EQ(read.info.sample_rate_hz, 2000000);
  EXPECT_THAT(read.info.notes, ElementsAre(HasSubstr("12.5 MHz")));
  expect_errors({{"Aika,STB,CLK,DIO\n0.1,1,1,1\n0.2,0,1,1\n", "capture:1: no column is headed as a time"}},
                at_2mhz);
}

TEST(Csv, RefusesFaultsByLine) {
  const std::string start = "Time [s],STB,CLK,DIO\n0,1,1,1\n0.1,0,1,1\n";
  expect_errors({
      {start + "0.05,1,1,1\n", "capture:4: time runs backwards"},
      {start + "9e6,1,1,1\n", "capture:4: the time is past 100 days"},
      {start + "1e300,1,1,1\n", "capture:4: the time is past 100 days"},
      {start + "0.2,1,2,1\n", "capture:4: channel 'CLK' has '2' where 0, 1 or X should be"},
      {start + "0.2,1,,1\n", "capture:4: channel 'CLK' has an empty cell"},
      {start + "#DIV/0!,1,1,1\n", "capture:4: '#DIV/0!' is not a time"},
      {start + ",1,1,1\n", "capture:4: this row has no time"},
      {start + "0.2,1", "capture:4: this row has 2 cells but the header has 4; the file seems cut short"},
      {start + "0.2,1,1,", "cut short"},
      {start + "0,2,1,1,1\n", "capture:4: this row has more cells than the header's 4; with decimal commas"},
      {start + "0.2,0,0,1\n0.2,0,1,1\n",
       "capture:5: channel 'CLK' changes twice at the same time, so the times have been rounded"},
      {start + repeated("0.2,0,0,1\n", 30000) + "0.3,0,?,1\n", "capture:30004: channel 'CLK' has '?'"},
      {"Time [s],STB,CLK,DIO\nn/a\n0,1,1,1\n", "capture:2: this row has 1 cell"},
      {"Time [s],STB,CLK,DIO\n", "capture:1: there is a header but no row"},
      {"Time [s],STB,CLK,DIO\n; 0,1,1,1\n", "capture:2: the file has no rows"},
  });
}

TEST(Csv, RefusesWhatIsAmbiguous) {
  expect_errors({
      {"Time,STB,CLK,DIO\n0,1,1,1\n133,0,1,1\n", "capture:1: the time column 'Time' has no known unit"},
      {"Time [min],STB,CLK,DIO\n0,1,1,1\n", "has no known unit"},
      {"Time [ns];STB;CLK;DIO\n0;1;1;1\n133.375;0;1;1\n", "may be a decimal mark or group thousands"},
      {"0.000,1,1,1\n0.001,0,1,1\n0.002,1,1,1\n", "capture:1: there is no header row"},
      {"STB,CLK,DIO\n1,1,1\n", "add --sample-rate"},
      {"; Sample rate: 8 parsecs\nSTB,CLK,DIO\n1,1,1\n", "capture:1: '8 parsecs' is not a sample rate"},
      {"Time[s], STB, Time[s], CLK\n0, 1, 0, 1\n", "capture:1: there are several time columns"},
      {repeated("a,", 5000) + "\n", "limit of 4096"},
  });
}

std::string session(const std::string& keys, ZipMembers chunks) {
  chunks.emplace_back("metadata",
                      "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n" + keys);
  return as_zip(chunks);
}

const char* const kSessionKeys = "samplerate=1 MHz\nprobe1=STB\nprobe2=CLK\nprobe3=DIO\nunitsize=1\n";

TEST(Session, JoinsChunksInNumericOrder) {
  ZipMembers chunks = {{"logic-1-10", "\x06"}, {"logic-1-11", "\x04"}};
  for (int chunk = 1; chunk < 10; ++chunk) chunks.emplace_back(fmt::format("logic-1-{}", chunk), "\x07");
  expect_traces({
      {session(kSessionKeys, chunks), "0:111 9000000:011 10000000:001"},
      {session(kSessionKeys, {{"logic-1", "\x07\x06"}}), "0:111 1000000:011"},
      {session(
           "samplerate = 2000000\nprobe1 = STB\nprobe10 = CLK\nprobe24 = DIO\nanalog25 = A0\nunitsize = 3\n",
           {{"logic-1-1", "\x01\x02\x80\x01"},
            {"analog-1-25-1", "abcd"},
            {"logic-1-2", "\x02\x80\x01\x01\x80"}}),
       "0:111 1000000:101"},
  });
}

TEST(Session, RefusesDamage) {
  const std::string good = session(kSessionKeys, {{"logic-1-1", "0123456789abcdef"}});
  std::string flipped = good;
  flipped[good.find("logic-1-1") + 14] ^= 1;
  // The size in the directory's first entry, raised to 4 GiB less one.
  std::string inflated = as_zip({{"a", "1"}, {"b", "2"}, {"c", "3"}, {"d", "4"}, {"e", "5"}});
  for (std::size_t at = 0; (at = inflated.find("PK\x01\x02", at + 1)) != std::string::npos;) {
    inflated.replace(at + 24, 4, "\xFE\xFF\xFF\xFF");
  }
  expect_errors({
      {good.substr(0, good.size() / 2), "capture: the zip is damaged or cut short"},
      {flipped, "capture: the zip is damaged or cut short (logic-1-1"},
      {inflated, "unpacks to more than the limit of 16 GiB"},
      {session(kSessionKeys, {{"logic-1-1", "a"}, {"logic-1-3", "a"}}), "logic-1-2 is missing"},
      {session(kSessionKeys, {}), "holds no logic samples"},
      {session("samplerate=1 MHz\nprobe1=a\nunitsize=2\n", {{"logic-1-1", "abc"}}),
       "last sample is cut short"},
      {session("samplerate=1 MHz\nprobe1=a\nunitsize=0\n", {{"logic-1-1", "a"}}), "unitsize is '0'"},
      {session("probe1=a\nunitsize=1\n", {{"logic-1-1", "a"}}),
       "the sample rate is missing; add --sample-rate"},
      {session(std::string(1 << 20, '\n'), {}), "metadata is larger than the limit of 1 MiB"},
  });
}

TEST(MistakenFiles, GetAdvice) {
  expect_errors({
      {"", "capture:1: the file is empty"},
      {"\xEF\xBB\xBF\r\n \n", "the file is empty"},
      {"Dear diary,\nnothing happened.\n", "capture:1: this is not a capture"},
      {as_zip({{"meta.json", "{}"}, {"digital-0.bin", "<SALEAE>"}}),
       "(.sal), which only Logic reads; open it there, choose File > Export Raw Data"},
      {as_zip({{"header", "[version]"}, {"L-0/0", "a"}}), "DSView session (.dsl)"},
      {as_zip({{"xl/workbook.xml", "a"}}), "this is a spreadsheet"},
      {as_zip({{"capture.vcd", "a"}}), "unpack it"},
      {"\x7F\x01\x0A"
       "Data save2\x01\0"s,
       "(.logicdata)"},
      {"<SALEAE>\0\0\0\0"s, "binary export"},
      {"\x1F\x8B\x08\0"s, "gunzip"},
      {"\x7F"
       "ELF\x01\x01\0\0"s,
       "this binary file is no VCD, CSV or sigrok .sr capture"},
      {"name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.1,0.001,0x40\n",
       "capture:1: this is a protocol decoder's export"},
      {"Time [s],Packet ID,MOSI,MISO\n0.1,0,0,1\n", "protocol decoder's export"},
      {"Id,Time[ns],0:SPI: MOSI data\n1,100,40\n", "protocol decoder's export"},
      {"spi-1: 40\nspi-1: C0\n", "protocol decoder's export"},
      {"Time[s], Data[Hex]\n0.0, 7\n0.1, 6\n", "export the raw digital channels"},
      {"Time [s],Channel 0,Channel 1\n0.0,3.28,0.01\n0.1,3.29,0.02\n",
       "an analogue, a packed or a decoded export"},
  });
}

}  // namespace
}  // namespace ledsim::test
