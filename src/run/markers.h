// Where GTKWave's markers go for a result, and so where its view opens.
#pragma once

#include <vector>

#include "bench/result.h"
#include "waveform/save_file.h"

namespace ledsim {

// What failed the run comes first, so that the view opens on it.
std::vector<Marker> markers_of(const Result& result);

// A view of the first frames after `from`, for a run with nothing to mark.
Marker first_frames(const Result& result, Picoseconds from);

}  // namespace ledsim
