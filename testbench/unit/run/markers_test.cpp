#include "run/markers.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

TEST(Markers, WhatFailedTheRunComesFirstAndWhatWasMetHasNone) {
  Result result;
  for (const auto& [rule, time] : {std::pair{Rule::kStrayData, 10}, {Rule::kHold, 40}}) {
    Finding& finding = result.report.findings.emplace_back();
    finding.rule = rule;
    finding.first.time = time;
  }
  result.expectations = {{"s:1", 20, "duty", "", "", true},
                         {"s:2", 30, "text", "", "", false},
                         {"s:3", 50, "findings", "", "", false}};
  std::vector<std::pair<std::string, Picoseconds>> markers;
  for (const Marker& marker : markers_of(result)) markers.emplace_back(marker.name, marker.time);
  using testing::Pair;
  EXPECT_THAT(markers, testing::ElementsAre(Pair("t_hold", 40), Pair("text", 30), Pair("stray-data", 10)));
}

}  // namespace
}  // namespace ledsim::test
