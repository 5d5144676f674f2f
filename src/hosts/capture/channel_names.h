// From the names in a file, or after --map, to its wires.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hosts/capture/source.h"
#include "ledsim/host_pins.h"

namespace ledsim::capture {

struct Wire {
  Track track;
  const Channel* channel = nullptr;

  // As --map takes it: "tb.dut.clk", "PORTD[3]".
  std::string full_name() const;
  std::string_view scope() const { return std::string_view(channel->name).substr(0, channel->scope_length); }
};

// The wires that a name after --map may mean, the outermost first. Throws a UserError if there is none.
std::vector<Wire> wires_called(const SourceInfo& info, const std::string& file, const std::string& typed);

// 2 for one of a line's usual names, 1 for a name with one in it, such as tm_clk, else 0.
int resemblance(const Channel& channel, Line line);

// The wires that have one of a line's usual names, the outermost first.
std::vector<Wire> wires_usually_called(const SourceInfo& info, Line line);

// Up to kMostSlots wires, those likeliest to be bus pins first.
std::vector<Wire> likely_wires(const SourceInfo& info);

// A wire's name with no scopes, unless another channel shares that.
std::string shortest_name(const SourceInfo& info, const Wire& wire);

// "a, b, c", or the first ones and "and 12 more".
std::string list_of(const std::vector<std::string>& names);

}  // namespace ledsim::capture
