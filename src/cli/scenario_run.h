// One scenario, made ready to simulate.
#pragma once

#include <memory>
#include <string>

#include "bench/program.h"
#include "cli/common_options.h"

namespace ledsim {

struct Scenario;

struct ScenarioRun {
  // Reads the file and lays `options` over it.
  ScenarioRun(const std::string& path, const CommonOptions& options);

  // Loads the firmware or compiles the driver, if there is one. Call it before using `simulation`.
  HostFunction load_host();

  std::shared_ptr<const Scenario> scenario;
  Simulation simulation;
};

}  // namespace ledsim
