#include "hosts/mcu/avr/image.h"

#include <cxxabi.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "util/error.h"
#include "util/words.h"

namespace ledsim::avr {
namespace {

constexpr std::size_t kLargestFile = std::size_t{32} << 20;
constexpr std::uint64_t kLargestFlash = 0x80000;
constexpr std::uint64_t kRamStart = 0x800000;
constexpr std::uint64_t kEepromStart = 0x810000;
constexpr std::uint64_t kFusesStart = 0x820000;
constexpr std::uint64_t kSignaturesEnd = 0x860000;

void copy_into(std::vector<std::uint8_t>& memory, std::size_t offset, std::string_view bytes) {
  memory.resize(std::max(memory.size(), offset + bytes.size()), 0xFF);
  std::memcpy(&memory[offset], bytes.data(), bytes.size());
}

// A C++ function's name without its parameters.
std::string readable(const std::string& symbol) {
  if (!starts_with(symbol, "_Z")) return symbol;
  const std::unique_ptr<char, void (*)(void*)> demangled(
      abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr), std::free);
  if (!demangled) return symbol;
  const std::string name = demangled.get();
  return name.substr(0, name.rfind('('));
}

}  // namespace

bool Image::store(std::uint64_t address, std::string_view bytes) {
  const std::uint64_t end = address + bytes.size();
  if (bytes.empty()) return true;
  if (end <= kLargestFlash) {
    copy_into(flash, address, bytes);
  } else if (address >= kEepromStart && end <= kFusesStart) {
    copy_into(eeprom, address - kEepromStart, bytes);
  } else {
    return address >= kRamStart && end <= kSignaturesEnd;  // fuses and the like, which are not simulated
  }
  return true;
}

std::string Image::describe(std::uint32_t address) const {
  std::string place = fmt::format("pc {:#06x}", address);
  auto symbol = symbols.upper_bound(address);
  if (symbol == symbols.begin() || address >= flash.size()) return place;
  --symbol;
  return fmt::format("{}+{:#x} ({})", readable(symbol->second), address - symbol->first, place);
}

Image parse_image(std::string_view bytes, const std::string& file) {
  if (bytes.empty()) throw UserError(file, "the file is empty");
  if (starts_with(bytes, "\xEF\xBB\xBF")) bytes.remove_prefix(3);
  const bool is_elf = starts_with(bytes, "\177ELF");
  if (!is_elf && !starts_with(trim(bytes), ":")) {
    throw UserError(file,
                    "neither an ELF nor an Intel HEX file; give the .elf or .hex that avr-gcc made, or run "
                    "source code with 'ledsim driver'");
  }
  Image image = is_elf ? parse_elf(bytes, file) : parse_hex(bytes, file);
  if (image.flash.empty()) throw UserError(file, "the file holds no program");
  return image;
}

Image read_image(const std::string& file) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
  if (!stream) throw UserError(file, std::strerror(errno));
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), stream.get())) {
    bytes.append(block.data(), size);
    if (bytes.size() > kLargestFile) {
      throw UserError(file, fmt::format("larger than {} MiB, which no AVR firmware is", kLargestFile >> 20));
    }
  }
  if (std::ferror(stream.get()) != 0) throw UserError(file, std::strerror(errno));
  return parse_image(bytes, file);
}

}  // namespace ledsim::avr
