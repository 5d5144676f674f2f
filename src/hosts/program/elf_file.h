// An ELF file of any architecture, read with libelf. Damage is thrown as a UserError that names the file.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct Elf;

namespace ledsim {

struct ElfSegment {
  int number = 0;
  std::uint64_t load_address = 0;
  std::string_view bytes;
};

struct ElfSymbol {
  enum class Kind { kFunction, kLabel, kVariable };  // an assembler routine is a label

  std::string name;  // mangled
  Kind kind = Kind::kFunction;
  std::uint64_t address = 0;
  std::uint64_t size = 0;
  bool is_weak = false;
};

class ElfFile {
 public:
  static bool is_elf(std::string_view bytes) { return bytes.substr(0, 4) == "\177ELF"; }

  // Checks only the header, so that even a damaged file can say what it was built for.
  ElfFile(std::string bytes, std::string name);
  ElfFile(const ElfFile&) = delete;
  ElfFile& operator=(const ElfFile&) = delete;

  int machine() const;  // EM_AVR and so on
  std::string machine_name() const;
  bool is_32_bit_little_endian() const;
  bool is_executable() const;

  // Those that hold bytes to load.
  std::vector<ElfSegment> segments() const;
  // The functions, global labels in code, and variables that the file defines.
  std::vector<ElfSymbol> symbols() const;
  // Empty if there is no such section.
  std::string_view section(std::string_view name) const;

  Elf* handle() const { return elf_.get(); }
  std::size_t size() const { return bytes_.size(); }

 private:
  std::string_view slice(std::uint64_t offset, std::uint64_t size, std::string_view what) const;
  void require_section_table() const;
  [[noreturn]] void fail(std::string_view what) const;

  std::string bytes_;
  std::string name_;
  std::unique_ptr<Elf, int (*)(Elf*)> elf_;
};

// The number that up to four bytes hold, lowest byte first.
std::uint32_t little_endian(std::string_view bytes);
// The text at `offset` in a table of strings; empty if it lies outside.
std::string_view string_at(std::string_view table, std::size_t offset);

// A function's name as its source has it: no mangling, no parameters, no ".constprop.3" from the optimiser.
std::string source_name(const std::string& symbol);

}  // namespace ledsim
