#include "report/json.h"

#include <gtest/gtest.h>

#include "made_results.h"
#include "support/results.h"

namespace ledsim::test {
namespace {

json json_of(const Result& result) {
  const TestFolder folder;
  OutputFile file(folder.path("result.json"));
  write_json(result, file);
  file.commit();
  return json::parse(read_file(folder.path("result.json")));
}

TEST(Json, APassWithWarningsIsStillAPass) {
  const json warned = json_of(run_with({finding_of(Rule::kStrayData)}));
  EXPECT_EQ(warned.at("verdict"), "pass");
  EXPECT_EQ(warned.at("passed_with_warnings"), true);
  EXPECT_EQ(json_of(run_with({})).at("passed_with_warnings"), false);
}

TEST(Json, CoverageKeepsExactTimes) {
  Result result = run_with({});
  result.report.activity = {9'262'000'004, 14, 2, kMillisecond, 3 * kMicrosecond, 0};
  result.skipped = {"the start-up rules"};
  result.program.emplace().not_simulated = {"Wire"};
  const json written = json_of(result);
  EXPECT_EQ(written.at("coverage"), json::parse(R"({"last_traffic_ns": 9262000.004, "ram_writes": 14,
      "key_reads": 2, "first_on_ns": 1000000, "dark_ns": 3000, "skipped": ["the start-up rules"]})"));
  EXPECT_EQ(written.at("program").at("not_simulated"), json::array({"Wire"}));
}

TEST(Json, AFindingHasItsWorstCase) {
  Finding finding = finding_of(Rule::kAddressRange);
  finding.worst = {kMillisecond, 1, 5, 7, "0x6F is lost.", std::nullopt, {}, "Send less."};
  Result result = run_with({finding});
  result.source_lines[7] = {"a.ino", 12, "send();"};
  const json written = json_of(result).at("findings").at(0);
  EXPECT_EQ(written.at("worst"), json::parse(R"({"time_ns": 1000000, "frame": 1, "byte": 5, "source": null,
      "source_line": {"file": "a.ino", "line": 12, "text": "send();"}, "detail": "0x6F is lost.",
      "cure": "Send less."})"));
  EXPECT_NE(written.at("message").get<std::string>().find("0x6F is lost. Send less."), std::string::npos);
}

}  // namespace
}  // namespace ledsim::test
