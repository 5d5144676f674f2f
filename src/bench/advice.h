// The hints for a finished run, and what they mean for its findings' cures.
#pragma once

#include <vector>

#include "bench/bench_config.h"
#include "bench/result.h"
#include "models/level.h"

namespace ledsim {

void add_hints(const BenchConfig& config, const std::vector<BusLevels>& first_instants, Result& result);

}  // namespace ledsim
