// What a verdict covers, and what it does not.
#pragma once

#include <string>
#include <vector>

#include "bench/result.h"

namespace ledsim {

struct CoverageLine {
  std::string label;  // "Covered", "Display", "Skipped" or "Not simulated"
  std::string text;   // a sentence, with users' text unescaped
};

// "Covered" is always there, and the others only if they have something to say.
std::vector<CoverageLine> coverage_lines(const Result& result);

}  // namespace ledsim
