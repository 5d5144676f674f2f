// The panel's text, as a row of the dump.
#pragma once

#include <string>

#include "ledsim/panel_reading.h"

namespace ledsim {

// The digits in quotes, a matrix's columns in hexadecimal, or "dark".
std::string panel_row_text(const PanelReading& panel);

}  // namespace ledsim
