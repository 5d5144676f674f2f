// Several scenarios, a process each, with one summary and one JUnit file.
#pragma once

#include <vector>

#include "run/simulation.h"
#include "scenario/scenario_files.h"
#include "util/process_pool.h"

namespace ledsim {

// `pool` has its limits set. Returns the exit status.
int run_suite(const std::vector<ScenarioFile>& files, const OutputPaths& folders, const Overrides& overrides,
              ProcessPool pool);

}  // namespace ledsim
