// A finding's worst case, drawn like a datasheet's timing diagram.
#pragma once

#include <string>

#include "ledsim/findings.h"

namespace ledsim {

// A <figure> that page/report.css styles. Empty for a finding that is not about a moment on the bus.
std::string timing_diagram(const ChipSpec& chip, const std::string& data_name, const Finding& finding);

}  // namespace ledsim
