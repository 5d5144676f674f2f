// Quantities and commands in words, the same in every message.
#pragma once

#include <cstdint>
#include <string>

#include "ledsim/chip_spec.h"
#include "models/logic/command.h"

namespace ledsim {

// "660 ns", "54.66 us": every digit down to the picosecond, so that no rounding hides a violation.
std::string format_time(Picoseconds time);
// "427.5 kHz"
std::string format_frequency(std::int64_t hertz);
// "KS3/K1"
std::string format_key(Key key);
// "display on, 14/16"
std::string format_command(const ChipSpec& chip, Command command);

}  // namespace ledsim
