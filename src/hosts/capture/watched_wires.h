// The wires that are watched while the pins are sought, and their names in messages.
#pragma once

#include <string>
#include <vector>

#include "hosts/capture/channel_names.h"
#include "hosts/capture/traffic_survey.h"

namespace ledsim::capture {

class WatchedWires {
 public:
  WatchedWires(const SourceInfo& info, const ChipSpec& chip) : info_(info), chip_(chip) {}

  // Returns the slots of as many of them as there is room for.
  Slots add(const std::vector<Wire>& wires);
  const Wire& operator[](std::size_t slot) const { return wires_[slot]; }
  std::vector<Track> tracks() const;
  // The slots of all bits of the vector that `slot` is one of.
  Slots of_same_signal(std::size_t slot) const;

  std::string name_of(std::size_t slot) const { return shortest_name(info_, wires_[slot]); }
  std::string names_of(Slots slots) const;
  // What to type after --map, quoted for a shell where it must be.
  std::string map_text(const Assignment& pins) const;
  // Indented lines that list the channels, then each map that fits or else a blank one.
  std::string choices_text(const TrafficSurvey& survey, const std::vector<Assignment>& fitting) const;

 private:
  const SourceInfo& info_;
  const ChipSpec& chip_;
  std::vector<Wire> wires_;  // by slot
};

}  // namespace ledsim::capture
