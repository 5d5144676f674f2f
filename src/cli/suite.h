// Several scenarios, a process each, with one summary and one JUnit file.
#pragma once

#include <vector>

#include "cli/common_options.h"
#include "cli/process_pool.h"
#include "scenario/scenario_files.h"

namespace ledsim {

// `pool` has its limits set. Returns the exit status.
int run_suite(const std::vector<ScenarioFile>& files, const CommonOptions& options, ProcessPool pool);

}  // namespace ledsim
