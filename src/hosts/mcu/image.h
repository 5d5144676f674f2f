// What a firmware file holds. Every function here throws a UserError that names `file`.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "hosts/mcu/architecture.h"
#include "hosts/program/elf_file.h"

namespace ledsim::mcu {

struct Image {
  // Each starts at the first address of its range, and is 0xFF where the file says nothing.
  std::vector<std::uint8_t> flash;
  std::vector<std::uint8_t> eeprom;
  std::shared_ptr<const ElfFile> elf;  // null for a HEX file

  // False if the architecture has no memory there.
  bool store(const Architecture& architecture, std::uint64_t address, std::string_view bytes);
};

// `text` has \n line ends.
Image parse_hex(std::string_view text, const std::string& file, const Architecture& architecture);
// ELF or Intel HEX, told apart by content.
Image parse_image(std::string_view bytes, const std::string& file, const Architecture& architecture);
Image read_image(const std::string& file, const Architecture& architecture);

}  // namespace ledsim::mcu
