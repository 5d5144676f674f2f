// Says so when traffic makes no sense to the chip, but would if it were read another way.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ledsim/chip_spec.h"
#include "models/logic/shift_register.h"

namespace ledsim {

// A sentence for each way: bits reversed, the other clock edge, a TM1637's ninth clock. Sensible traffic gets
// none.
std::vector<std::string> find_reading_hints(const ChipSpec& chip,
                                            const std::vector<BusLevels>& first_instants);

// Those, or a sentence on a data line that never moves.
std::vector<std::string> find_hints(const ChipSpec& chip, const std::vector<BusLevels>& first_instants);

// A sentence if the traffic makes sense with the pins exchanged, or for a chip with the other kind of bus.
// For a capture, the search for its pins does this job.
std::optional<std::string> find_wiring_hint(const ChipSpec& chip,
                                            const std::vector<BusLevels>& first_instants,
                                            const std::string& data_name);

}  // namespace ledsim
