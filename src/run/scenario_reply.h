// What a scenario's process tells the suite. It may die at any point, so each part stands alone.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/suite_report.h"

namespace ledsim {

struct ScenarioReply {
  // Each gives bytes to be appended to the reply.
  static std::string of_inputs(const std::vector<std::string>& paths);
  static std::string of_outcome(const ScenarioOutcome& outcome);
  static std::string of_error(const std::string& cause);

  explicit ScenarioReply(const std::string& bytes);

  std::vector<std::string> inputs;
  std::optional<ScenarioOutcome> outcome;
  std::string error;
};

}  // namespace ledsim
