// The sample captures, and the program's JSON results.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/files.h"
#include "support/run_ledsim.h"

namespace ledsim::test {

using nlohmann::json;

inline std::string sample_path(const std::string& trace) {
  return source_path("testbench/captures/" + trace + ".vcd");
}

// What an independent decoder found in a sample.
inline json expected_for(const std::string& trace) {
  return json::parse(read_file(source_path("testbench/captures/" + trace + ".expected.json")));
}

// In the form that expected_for() uses.
inline json frames_of(const json& result) {
  json frames = json::array();
  for (const json& frame : result.at("frames")) {
    frames.push_back(fmt::format("{:02x}", fmt::join(frame.at("bytes").get<std::vector<int>>(), " ")));
  }
  return frames;
}

// Throws with the program's own message if it gave no result.
inline json result_of(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--json", "-"});
  const ProcessResult run = run_ledsim(arguments);
  if (run.out.empty()) throw std::runtime_error(run.err);
  return json::parse(run.out);
}

}  // namespace ledsim::test
