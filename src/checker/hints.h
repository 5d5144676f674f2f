// Says so when traffic makes no sense to the chip, but would if it were read another way.
#pragma once

#include <string>
#include <vector>

#include "ledsim/chip_spec.h"
#include "models/logic/shift_register.h"

namespace ledsim {

// A sentence for each way: bits reversed, the other clock edge, a TM1637's ninth clock. Sensible traffic gets
// none.
std::vector<std::string> find_hints(const ChipSpec& chip, const std::vector<BusLevels>& first_instants);

}  // namespace ledsim
