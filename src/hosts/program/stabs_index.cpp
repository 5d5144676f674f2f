#include "hosts/program/stabs_index.h"

#include <filesystem>

#include "util/words.h"

namespace ledsim {
namespace {

constexpr std::size_t kEntryBytes = 12;

enum EntryType : std::uint8_t {
  kHeader = 0x00,    // starts the entries of one object file; its value is the size of their strings
  kFunction = 0x24,  // with a name, it starts a function at its value; with none, it ends one
  kLine = 0x44,      // its value counts from the start of the function
  kSource = 0x64,    // the compiler's folder, or the main source file
  kIncludedSource = 0x84,
};

}  // namespace

StabsIndex::StabsIndex(const ElfFile& elf) {
  const std::string_view strings = elf.section(".stabstr");
  std::size_t first_string = 0;
  std::size_t next_first_string = 0;
  std::uint64_t function = 0;  // also 0 in a function that the linker dropped
  Row row;
  for (std::string_view rest = elf.section(".stab"); rest.size() >= kEntryBytes;
       rest.remove_prefix(kEntryBytes)) {
    const std::string_view text = string_at(strings, first_string + little_endian(rest.substr(0, 4)));
    const std::uint32_t value = little_endian(rest.substr(8, 4));
    switch (static_cast<std::uint8_t>(rest[4])) {
      case kHeader:
        first_string = next_first_string;
        next_first_string += value;
        break;
      case kSource:
        (ends_with(text, "/") || text.empty() ? row.folder : row.file) = text;
        function = 0;
        break;
      case kIncludedSource: row.file = text; break;
      case kFunction: function = text.empty() ? 0 : value; break;
      case kLine:
        row.line = static_cast<int>(little_endian(rest.substr(6, 2)));
        if (function != 0) rows_[function + value] = row;
        break;
      default: break;
    }
  }
}

std::optional<Scope> StabsIndex::line_at(std::uint64_t address, const ElfSymbol& function) const {
  const auto after = rows_.upper_bound(address);
  if (after == rows_.begin() || std::prev(after)->first < function.address) return std::nullopt;
  const Row& row = std::prev(after)->second;
  if (row.line == 0) return std::nullopt;
  return Scope{"", (std::filesystem::path(row.folder) / row.file).string(), row.line};
}

}  // namespace ledsim
