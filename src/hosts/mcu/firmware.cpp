#include "hosts/mcu/firmware.h"

#include "hosts/mcu/avr/avr_firmware.h"

namespace ledsim {

std::unique_ptr<Program> load_firmware(const FirmwareOptions& options, const ChipSpec& chip) {
  return mcu::avr::load(options, chip);
}

}  // namespace ledsim
