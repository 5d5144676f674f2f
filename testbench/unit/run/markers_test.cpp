#include "run/markers.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

TEST(Markers, WhatFailedTheRunComesFirstAndWhatWasMetHasNone) {
  Result result;
  for (const auto& [rule, time] : {std::pair{Rule::kStrayData, 10}, {Rule::kHold, 40}}) {
    Finding& finding = result.report.findings.emplace_back();
    finding.rule = rule;
    finding.first.time = finding.worst.time = time;
  }
  result.expectations = {{"s:1", 20, "duty", "", "", true},
                         {"s:2", 30, "text", "", "", false},
                         {"s:3", 50, "findings", "", "", false}};
  std::vector<std::pair<std::string, Picoseconds>> markers;
  for (const Marker& marker : markers_of(result)) markers.emplace_back(marker.name, marker.time);
  using testing::Pair;
  EXPECT_THAT(markers, testing::ElementsAre(Pair("t_hold", 40), Pair("text", 30), Pair("stray-data", 10)));
}

TEST(Markers, AnIntervalHasItsStartAndALaterWorstCaseItsOwnMarker) {
  Result result;
  Finding& finding = result.report.findings.emplace_back();
  finding.rule = Rule::kHold;
  finding.first.time = 100;
  finding.first.interval = {30, 50};
  finding.worst.time = 200;
  finding.worst.interval = {10, 50};
  const std::vector<Marker> markers = markers_of(result);
  ASSERT_EQ(markers.size(), 2U);
  EXPECT_EQ(markers[0].since, 70);
  EXPECT_EQ(markers[1].name, "worst t_hold");
  EXPECT_EQ(markers[1].since, 190);
}

}  // namespace
}  // namespace ledsim::test
