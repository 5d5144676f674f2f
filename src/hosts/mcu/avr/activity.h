// Puts what a loop reads into the words of the datasheet and of the user's code.
#pragma once

#include "hosts/mcu/avr/loop_probe.h"
#include "hosts/program/whereabouts.h"

namespace ledsim::mcu::avr {

inline constexpr const char* kWaitingOnSerial = "waiting on Serial";

// Why nothing can ever end the loop, and the cure; empty unless that is certain.
std::optional<std::pair<std::string, std::string>> why_endless(const Loop& loop, const Mcu& mcu,
                                                               bool spi_is_busy);

CodeActivity activity_of(const Loop& loop, const Mcu& mcu, const Symbols& symbols, const DevKit* kit);

}  // namespace ledsim::mcu::avr
