// Each of `check`'s own options, and each fact that a capture hands to the bench, changes the result.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/recordings.h"
#include "support/results.h"

namespace ledsim::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using Arguments = std::vector<std::string>;

// Four microseconds for each row, which is well within every limit.
Rows slowed(Rows rows) {
  for (Row& row : rows) row.time *= 4;
  return rows;
}

// A file that lasts as long as the test.
class CheckOptions : public testing::Test {
 protected:
  Arguments command(const std::string& contents, const Arguments& options = {}) const {
    Arguments arguments = {"check", folder_.write("capture", contents), "--chip", "gn1623"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return arguments;
  }
  json check(const std::string& contents, const Arguments& options = {}) const {
    return result_of(command(contents, options));
  }

 private:
  TestFolder folder_;
};

std::string bus_vcd(const Frames& frames) { return as_vcd(slowed(bus_rows(frames)), {"STB", "CLK", "DIO"}); }

TEST_F(CheckOptions, MapChoosesBetweenTwoChips) {
  const Rows rows =
      joined(rearranged(bus_rows({{0x8A}, {0x8B}}), "012H"), rearranged(bus_rows({{0x8C}, {0x8D}}), "H120"));
  const std::string file = as_vcd(slowed(rows), {"STB", "CLK", "DIO", "STB2"});
  const json unmapped = check(file);
  EXPECT_EQ(frames_of(unmapped), json({"8a", "8b"}));
  EXPECT_EQ(unmapped.at("verdict"), "inconclusive");
  const json mapped = check(file, {"--map", "stb=STB2,clk=CLK,din=DIO"});
  EXPECT_EQ(frames_of(mapped), json({"8c", "8d"}));
  EXPECT_EQ(mapped.at("verdict"), "pass");
}

TEST_F(CheckOptions, FromAndToLeaveFramesOut) {
  // A frame takes 104 us, and the last 4 us of each are idle.
  const std::string file = bus_vcd({{0x8A}, {0x8B}, {0x8C}});
  EXPECT_EQ(frames_of(check(file, {"--from", "106us"})), json({"8b", "8c"}));
  EXPECT_EQ(frames_of(check(file, {"--to", "210us"})), json({"8a", "8b"}));
}

TEST_F(CheckOptions, FromAndToLeaveAnotherChipsTrafficOut) {
  const Rows rows = joined(rearranged(bus_rows({{0x8A}}), "012H"), rearranged(bus_rows({{0x8C}}), "H120"));
  EXPECT_EQ(check(as_vcd(slowed(rows), {"STB", "CLK", "DIO", "STB2"}), {"--to", "106us"}).at("verdict"),
            "pass");
}

TEST_F(CheckOptions, FromPowerOnAppliesTheStartUpRules) {
  const std::string file = bus_vcd({{0x40}, {0xC0, 0x06}});
  EXPECT_THAT(check(file).at("findings").dump(), Not(HasSubstr("display-never-on")));
  EXPECT_THAT(check(file, {"--from-power-on"}).at("findings").dump(), HasSubstr("display-never-on"));
}

TEST_F(CheckOptions, SampleRateOverridesTheOneWorkedOut) {
  // Data changes one sample before CLK rises, so the set-up time may be anything up to 2 us.
  const std::string file = as_csv(bus_rows(kRefresh), "Time [us],STB,CLK,DIO");
  const json inferred = check(file);
  EXPECT_EQ(inferred.at("capture").at("sample_rate_hz"), 1000000);
  EXPECT_EQ(inferred.at("capture").at("sample_rate_inferred"), true);
  EXPECT_GT(inferred.at("timing").at("t_setup").at("inconclusive"), 0);
  EXPECT_EQ(inferred.at("verdict"), "inconclusive");
  EXPECT_THAT(run_ledsim(command(file)).out, HasSubstr("Sampled at 1 MHz, going by the file's times"));

  const json stated = check(file, {"--sample-rate", "100MHz"});
  EXPECT_EQ(stated.at("capture").at("sample_rate_inferred"), false);
  EXPECT_EQ(stated.at("timing").at("t_setup").at("inconclusive"), 0);
}

TEST_F(CheckOptions, TheLastFrameOfALongPipeSetsTheRateForAllOfIt) {
  Rows rows = bus_rows(Frames(3000, {0x8A}));
  for (Row& row : rows) row.time *= 1000;
  // The last rising edge of CLK comes 20 ns after the data changes.
  rows[rows.size() - 2].time -= 980;
  Arguments arguments = command(as_csv(rows, "Time [ns],STB,CLK,DIO"));
  const ProcessResult run = run_process(
      {"sh", "-c", R"(cat "$1" | "$0" check - --chip gn1623 --json -)", ledsim_program(), arguments[1]});
  const json result = json::parse(run.out);
  EXPECT_EQ(result.at("frames").size(), 3000U);
  EXPECT_EQ(result.at("timing").at("t_setup").at("violations"), 1);
  EXPECT_EQ(result.at("timing").at("t_setup").at("inconclusive"), 0);
}

TEST_F(CheckOptions, CtrlCWhileTheRateIsWorkedOutBringsNoFinding) {
  // The pipe is held open, so the signal comes before the end of the file.
  const Arguments arguments = command(as_csv(bus_rows(Frames(8000, {0x8A})), "Time [us],STB,CLK,DIO"));
  const ProcessResult run = run_process({"bash", "-c", R"(
      mkfifo "$1.pipe"; "$0" check "$1.pipe" --chip gn1623 &
      exec 3>"$1.pipe"; cat "$1" >&3; kill -INT $!; wait $!)",
                                         ledsim_program(), arguments[1]});
  EXPECT_EQ(run.status, 130);
  EXPECT_THAT(run.err, HasSubstr("interrupted before the sample rate was known"));
  EXPECT_EQ(run.out, "");
}

TEST_F(CheckOptions, KeysAreReadFromASeparateDout) {
  const Rows host = bus_rows({{0x40}, {0x42, 0xFF, 0xFF}});
  Rows rows = bus_rows({{0xFF}, {0xFF, 0x01, 0x20}});
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].levels = host[i].levels + rows[i].levels[2];
  const std::string file = as_vcd(slowed(rows), {"STB", "CLK", "DIN", "DOUT"});
  EXPECT_EQ(frames_of(check(file)), json({"40", "42 01 20"}));
  EXPECT_EQ(frames_of(check(file, {"--map", "stb=STB,clk=CLK,din=DIN,dout=DOUT"})), json({"40", "42 01 20"}));
  EXPECT_EQ(frames_of(check(file, {"--map", "stb=STB,clk=CLK,din=DIN"})), json({"40", "42 ff ff"}));
}

}  // namespace
}  // namespace ledsim::test
