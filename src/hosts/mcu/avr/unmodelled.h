// Notes when the firmware turns on a part of the MCU that is not simulated.
#pragma once

#include <map>

#include "hosts/mcu/avr/mcu.h"
#include "hosts/mcu/pins.h"
#include "hosts/mcu/run_record.h"

namespace ledsim::mcu::avr {

// `record` must last as long as `mcu` runs.
void watch_for_unmodelled_parts(Mcu& mcu, const std::map<Line, Pin>& bus_pins, RunRecord& record);

}  // namespace ledsim::mcu::avr
