// The definitions at the top of a VCD file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "hosts/capture/source.h"
#include "hosts/capture/vcd_tokens.h"

namespace ledsim::capture {

struct VcdSignal {
  std::string identifier;
  int width = 1;
};

struct VcdHeader {
  SourceInfo info;
  std::vector<VcdSignal> signals;
  std::int64_t femtoseconds_per_tick = 0;
  bool written_by_sigrok = false;
};

// Whether these first lines of a file are those of a VCD.
bool looks_like_vcd(std::string_view lines);

// Reads up to and including $enddefinitions.
VcdHeader read_vcd_header(VcdTokens& tokens);

}  // namespace ledsim::capture
