// Source lines from stabs, which older compilers write for a bare -g and which elfutils does not read.
// Stabs do not say where a function was inlined.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "hosts/program/elf_file.h"
#include "hosts/program/scope.h"

namespace ledsim {

class StabsIndex {
 public:
  // `elf` must outlive this.
  explicit StabsIndex(const ElfFile& elf);

  // Only the file and the line are filled in.
  std::optional<Scope> line_at(std::uint64_t address, const ElfSymbol& function) const;

 private:
  struct Row {
    std::string_view folder, file;
    int line = 0;
  };

  std::map<std::uint64_t, Row> rows_;  // by the address at which each starts
};

}  // namespace ledsim
