// One scenario, made ready to simulate.
#pragma once

#include <memory>
#include <string>

#include "bench/program.h"
#include "run/simulation.h"

namespace ledsim {

struct Scenario;

struct ScenarioRun {
  // Reads the file and lays `overrides` over it.
  ScenarioRun(const std::string& path, const Overrides& overrides);

  // Loads the firmware or compiles the driver, if there is one. Call it before using `simulation`.
  HostFunction load_host();

  std::shared_ptr<const Scenario> scenario;
  Simulation simulation;
};

}  // namespace ledsim
