// Reads what the user's code did from the notes that the runtime keeps.
#pragma once

#include <string>
#include <vector>

#include "hosts/native/runtime/channel.h"
#include "hosts/program/whereabouts.h"

namespace ledsim {

// For code that is waiting for its next turn.
CodeActivity activity_of(const channel::Memory& memory);

// For ProgramStatus::not_simulated.
std::vector<std::string> stand_ins_used(const channel::Memory& memory);

}  // namespace ledsim
