// What a firmware file holds. Every function here throws a UserError that names `file`.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ledsim::avr {

struct Image {
  std::vector<std::uint8_t> flash;  // 0xFF where the file says nothing
  std::vector<std::uint8_t> eeprom;
  std::map<std::uint32_t, std::string> symbols;  // of code, by byte address
  std::string mcu;                               // empty if the file does not say

  // Stores bytes at an address of avr-gcc's single address space. False if no AVR has memory there.
  bool store(std::uint64_t address, std::string_view bytes);

  // "send_byte+0x1a (pc 0x01f4)"
  std::string describe(std::uint32_t address) const;
};

Image parse_elf(std::string_view bytes, const std::string& file);
Image parse_hex(std::string_view text, const std::string& file);
// Either format, told apart by content.
Image parse_image(std::string_view bytes, const std::string& file);
Image read_image(const std::string& file);

}  // namespace ledsim::avr
