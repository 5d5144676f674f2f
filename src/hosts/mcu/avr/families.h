// The datasheet facts about each family of AVRs that simavr's cores do not hold.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "hosts/mcu/pins.h"

namespace ledsim::mcu::avr {

struct SpiPins {
  Pin mosi, miso, sck;
};

// Addresses are those of the data space, and 0 where the family has no such register.
struct Family {
  std::vector<std::string_view> cores;  // as simavr names them
  std::optional<SpiPins> spi;
  std::map<char, Pin> txd;  // by the UART's number. RXD is always the bit below
  std::uint16_t clock_prescaler = 0;
  std::uint16_t pud_register = 0;
  std::uint8_t pud_mask = 0;
  std::uint16_t usi_control = 0;
};

// An empty family for a core that is not in the table.
const Family& family_of(std::string_view core);

}  // namespace ledsim::mcu::avr
