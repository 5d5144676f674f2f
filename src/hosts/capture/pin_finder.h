// Decides which channel is which pin: by --map, by the usual names, else from the traffic.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "hosts/capture/traffic_survey.h"

namespace ledsim::capture {

struct FoundPins {
  Assignment bus;
  std::optional<std::size_t> data_out;
  std::vector<std::pair<std::string, std::string>> names;
  std::string chosen_by;
  std::vector<std::string> doubts;

  // What was read from the source to decide, and whether that was all of it.
  Prefix prefix;
  bool source_ended = false;
};

// Leaves `source` watching only the pins found. Throws a UserError where the choice is not clear.
FoundPins find_pins(Source& source, const std::string& file, const ChipSpec& chip, const std::string& map);

}  // namespace ledsim::capture
