// Decides which channel is which pin: by --map, by the usual names, else from the traffic.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "hosts/capture/watched_wires.h"

namespace ledsim::capture {

struct FoundPins {
  Assignment bus;
  std::optional<std::size_t> data_out;
  std::vector<std::pair<std::string, std::string>> names;
  std::string chosen_by;
  bool fully_mapped = false;  // --map names every line of the bus
  std::vector<std::string> notes;
  std::vector<std::string> doubts;
  // The channels that are no pins, and change seldom enough to frame another chip's traffic.
  Slots quiet_others = 0;

  // What was read from the source to decide, and whether that was all of it.
  Prefix prefix;
  bool source_ended = false;

  Slots slots() const { return bus.slots() | (data_out ? slot_bit(*data_out) : 0); }
};

// Fills `wires` with the candidates, and has `source` watch them. Throws a UserError where the choice is not
// clear.
FoundPins find_pins(Source& source, WatchedWires& wires, const std::string& file, const ChipSpec& chip,
                    const std::string& map);

}  // namespace ledsim::capture
