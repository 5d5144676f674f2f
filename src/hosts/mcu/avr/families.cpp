#include "hosts/mcu/avr/families.h"

#include <algorithm>

namespace ledsim::mcu::avr {
namespace {

constexpr SpiPins kSpiOn28Pins = {{'B', 3}, {'B', 4}, {'B', 5}};
constexpr SpiPins kSpiOn40Pins = {{'B', 5}, {'B', 6}, {'B', 7}};
constexpr SpiPins kSpiOn64Pins = {{'B', 2}, {'B', 3}, {'B', 1}};

constexpr Pin kPd1 = {'D', 1};
constexpr Pin kPd3 = {'D', 3};
constexpr Pin kPe1 = {'E', 1};

constexpr std::uint16_t kMcucr = 0x55;
constexpr std::uint16_t kMegaClkpr = 0x61;
constexpr std::uint16_t kTinyClkpr = 0x46;
constexpr std::uint16_t kUsicr = 0x2D;
constexpr std::uint16_t kSfior = 0x50;
constexpr std::uint16_t kMega128Sfior = 0x40;
constexpr std::uint16_t kMega128Xdiv = 0x5C;

}  // namespace

const Family& family_of(std::string_view core) {
  static const std::vector<Family> families = {
      {{"atmega8"}, kSpiOn28Pins, {{'0', kPd1}}, 0, kSfior, 0x04},
      {{"atmega48", "atmega88", "atmega168", "atmega328"},
       kSpiOn28Pins,
       {{'0', kPd1}},
       kMegaClkpr,
       kMcucr,
       0x10},
      {{"atmega16", "atmega32"}, kSpiOn40Pins, {{'0', kPd1}}, 0, kSfior, 0x04},
      {{"atmega164", "atmega324", "atmega324a", "atmega644", "atmega1284"},
       kSpiOn40Pins,
       {{'0', kPd1}, {'1', kPd3}},
       kMegaClkpr,
       kMcucr,
       0x10},
      {{"atmega128"}, kSpiOn64Pins, {{'0', kPe1}, {'1', kPd3}}, kMega128Xdiv, kMega128Sfior, 0x04},
      {{"atmega1280", "atmega1281", "atmega2560", "atmega128rfa1", "atmega128rfr2"},
       kSpiOn64Pins,
       {{'0', kPe1}, {'1', kPd3}, {'2', {'H', 1}}, {'3', {'J', 1}}},
       kMegaClkpr,
       kMcucr,
       0x10},
      {{"atmega32u4", "at90usb162"}, kSpiOn64Pins, {{'1', kPd3}}, kMegaClkpr, kMcucr, 0x10},
      {{"attiny13"}, {}, {}, kTinyClkpr, kMcucr, 0x40},
      {{"attiny24", "attiny44", "attiny84", "attiny25", "attiny45", "attiny85"},
       {},
       {},
       kTinyClkpr,
       kMcucr,
       0x40,
       kUsicr},
      {{"attiny2313", "attiny2313a", "attiny4313"}, {}, {{'0', kPd1}}, kTinyClkpr, kMcucr, 0x80, kUsicr}};
  static const Family unknown;
  for (const Family& family : families) {
    if (std::count(family.cores.begin(), family.cores.end(), core) != 0) return family;
  }
  return unknown;
}

}  // namespace ledsim::mcu::avr
