// A capture as the host of a Bench.
#pragma once

#include "bench/bench.h"
#include "hosts/capture/capture.h"

namespace ledsim {

// Plays the capture's edges inside `window`, and finishes the bench.
void replay(Capture& capture, TimeWindow window, Bench& bench, Result& result);

}  // namespace ledsim
