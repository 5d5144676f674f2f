// The GTKWave save file that opens a VCD ready to read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ledsim/findings.h"
#include "waveform/vcd_writer.h"

namespace ledsim {

struct Marker {
  Picoseconds time = 0;
  std::string name;
  Picoseconds span = 0;                   // how much time around it shows the cause
  std::optional<Picoseconds> since = {};  // the start of an interval that ends at `time`; it is marked too
};

// The path of the save file that belongs beside `vcd_path`.
std::string save_file_path(const std::string& vcd_path);

// The view opens on the first of `markers` that lies in the dump, or else on `fallback`.
std::string save_file(const std::string& vcd_path, const std::vector<VcdSignal>& signals,
                      const VcdOptions& options, std::vector<Marker> markers, const Marker& fallback);

}  // namespace ledsim
