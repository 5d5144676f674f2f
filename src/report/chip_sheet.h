// What `ledsim chips` prints, all from the tables that the models use.
#pragma once

#include <string>

#include "ledsim/chip_spec.h"

namespace ledsim {

std::string chip_list();
std::string chip_sheet(const ChipSpec& chip);

}  // namespace ledsim
