// Puts what a loop reads into the words of the datasheet and of the user's code.
#pragma once

#include "hosts/mcu/avr/loop_probe.h"
#include "hosts/program/whereabouts.h"

namespace ledsim::mcu::avr {

inline constexpr const char* kWaitingOnSerial = "waiting on Serial";

CodeActivity activity_of(const Loop& loop, const Mcu& mcu, const Symbols& symbols, const DevKit* kit);

}  // namespace ledsim::mcu::avr
