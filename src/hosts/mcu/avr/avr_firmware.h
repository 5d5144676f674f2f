// AVR firmware as the host, run on simavr.
#pragma once

#include <memory>

#include "hosts/mcu/firmware.h"

namespace ledsim::mcu::avr {

// Throws a UserError.
std::unique_ptr<Program> load(const FirmwareOptions& options, const ChipSpec& chip);

}  // namespace ledsim::mcu::avr
