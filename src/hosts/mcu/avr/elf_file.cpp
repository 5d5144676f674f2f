#include <elf.h>
#include <fmt/format.h>

#include <cstddef>

#include "hosts/mcu/avr/image.h"
#include "util/error.h"

namespace ledsim::avr {
namespace {

constexpr std::size_t kLongestName = 255;

std::string architecture(std::uint32_t machine) {
  switch (machine) {
    case EM_386: return "x86";
    case EM_X86_64: return "x86-64";
    case EM_ARM: return "ARM";
    case EM_AARCH64: return "64-bit ARM";
    case EM_XTENSA: return "Xtensa (ESP32, ESP8266)";
    case EM_RISCV: return "RISC-V";
    case EM_MIPS: return "MIPS (PIC32)";
    case EM_MSP430: return "MSP430";
    case EM_STM8: return "STM8";
    case EM_8051: return "8051";
    case EM_PPC: return "PowerPC";
    case EM_AVR32: return "AVR32";
    default: return fmt::format("ELF machine {}", machine);
  }
}

std::uint32_t little_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
    value = value << 8 | static_cast<std::uint8_t>(*byte);
  }
  return value;
}

// The text at `offset` in a table of strings; empty if it lies outside.
std::string_view string_at(std::string_view table, std::size_t offset) {
  if (offset >= table.size()) return {};
  const std::string_view rest = table.substr(offset, kLongestName);
  return rest.substr(0, rest.find('\0'));
}

// A member of one of <elf.h>'s structures, read from its bytes whatever this machine's byte order.
#define ELF_FIELD(bytes, Type, member) \
  little_endian((bytes).substr(offsetof(Type, member), sizeof(Type::member)))

class ElfReader {
 public:
  ElfReader(std::string_view bytes, const std::string& file)
      : bytes_(bytes), file_(file), header_(slice(0, sizeof(Elf32_Ehdr), "header")) {}

  Image read() {
    check_header();
    load_segments();
    read_sections();
    return std::move(image_);
  }

 private:
  std::string_view slice(std::uint64_t offset, std::uint64_t size, std::string_view what) const {
    if (offset + size > bytes_.size()) {
      throw UserError(
          file_, fmt::format("truncated or damaged ELF file: its {} ends at byte {}, the file at {}", what,
                             offset + size, bytes_.size()));
    }
    return bytes_.substr(offset, size);
  }

  void check_header() const {
    std::uint32_t machine = ELF_FIELD(header_, Elf32_Ehdr, e_machine);
    if (header_[EI_DATA] == ELFDATA2MSB) machine = (machine >> 8 | machine << 8) & 0xFFFF;
    if (machine != EM_AVR) {
      throw UserError(file_,
                      fmt::format("built for {}, not for AVR; 'ledsim driver' runs the source code of a "
                                  "driver for any MCU",
                                  architecture(machine)));
    }
    if (header_[EI_CLASS] != ELFCLASS32 || header_[EI_DATA] != ELFDATA2LSB) {
      throw UserError(file_, "damaged ELF file: AVR code is 32-bit and little-endian, and its header is not");
    }
    if (ELF_FIELD(header_, Elf32_Ehdr, e_type) != ET_EXEC) {
      throw UserError(file_, "an object file, not a linked program");
    }
  }

  void load_segments() {
    const std::uint64_t table = ELF_FIELD(header_, Elf32_Ehdr, e_phoff);
    std::uint64_t loaded = 0;
    for (std::uint32_t i = 0; i < ELF_FIELD(header_, Elf32_Ehdr, e_phnum); ++i) {
      const auto segment = slice(table + i * sizeof(Elf32_Phdr), sizeof(Elf32_Phdr), "segment table");
      const std::uint32_t size = ELF_FIELD(segment, Elf32_Phdr, p_filesz);
      if (ELF_FIELD(segment, Elf32_Phdr, p_type) != PT_LOAD || size == 0) continue;
      const std::uint32_t address = ELF_FIELD(segment, Elf32_Phdr, p_paddr);
      if (!image_.store(address, slice(ELF_FIELD(segment, Elf32_Phdr, p_offset), size, "code"))) {
        throw UserError(file_, fmt::format("segment {} lies at {:#x}, where no AVR has memory", i, address));
      }
      loaded += size;
      if (loaded > bytes_.size()) throw UserError(file_, "damaged ELF file: its segments overlap");
    }
  }

  std::string_view section(std::uint64_t index) const {
    return slice(ELF_FIELD(header_, Elf32_Ehdr, e_shoff) + index * sizeof(Elf32_Shdr), sizeof(Elf32_Shdr),
                 "section table");
  }

  std::string_view contents(std::string_view section) const {
    return slice(ELF_FIELD(section, Elf32_Shdr, sh_offset), ELF_FIELD(section, Elf32_Shdr, sh_size),
                 "section");
  }

  void read_sections() {
    const std::uint32_t count = ELF_FIELD(header_, Elf32_Ehdr, e_shnum);
    std::string_view symbol_table;
    for (std::uint32_t i = 0; i < count; ++i) {
      const std::uint32_t type = ELF_FIELD(section(i), Elf32_Shdr, sh_type);
      if (type == SHT_SYMTAB) symbol_table = section(i);
      if (type == SHT_NOTE) read_device_note(contents(section(i)));
    }
    if (symbol_table.empty()) return;
    read_symbols(contents(symbol_table), contents(section(ELF_FIELD(symbol_table, Elf32_Shdr, sh_link))),
                 count);
  }

  void read_symbols(std::string_view table, std::string_view names, std::uint32_t sections) {
    for (; table.size() >= sizeof(Elf32_Sym); table.remove_prefix(sizeof(Elf32_Sym))) {
      const std::uint32_t home = ELF_FIELD(table, Elf32_Sym, st_shndx);
      const std::uint32_t address = ELF_FIELD(table, Elf32_Sym, st_value);
      if (home >= sections || address >= image_.flash.size()) continue;
      if ((ELF_FIELD(section(home), Elf32_Shdr, sh_flags) & SHF_EXECINSTR) == 0) continue;
      const std::uint32_t info = ELF_FIELD(table, Elf32_Sym, st_info);
      const std::string_view name = string_at(names, ELF_FIELD(table, Elf32_Sym, st_name));
      if (name.empty()) continue;
      if (ELF32_ST_TYPE(info) == STT_FUNC) {
        image_.symbols[address] = name;
      } else if (ELF32_ST_BIND(info) == STB_GLOBAL) {
        image_.symbols.emplace(address, name);  // assembler routines are labels with no type
      }
    }
  }

  // avr-libc's start-up code leaves a note: six memory bounds, a table of offsets, then strings.
  void read_device_note(std::string_view note) {
    constexpr std::size_t kOwner = sizeof(Elf32_Nhdr);
    constexpr std::size_t kOffsets = kOwner + 4 + 6 * sizeof(Elf32_Word);
    if (note.size() < kOffsets + 8 || string_at(note, kOwner) != "AVR") return;
    const std::size_t strings = kOffsets + little_endian(note.substr(kOffsets, 4));
    image_.mcu = string_at(note, strings + little_endian(note.substr(kOffsets + 4, 4)));
  }

  std::string_view bytes_;
  const std::string& file_;
  std::string_view header_;
  Image image_;
};

}  // namespace

Image parse_elf(std::string_view bytes, const std::string& file) { return ElfReader(bytes, file).read(); }

}  // namespace ledsim::avr
