// Sorts the files and folders the user named, much as the Arduino IDE does.
#pragma once

#include <filesystem>
#include <vector>

#include "hosts/native/driver.h"

namespace ledsim {

using Paths = std::vector<std::filesystem::path>;

// No path here starts with a character that a compiler would take for an option.
struct Sources {
  Paths sketch;         // .ino files, in the order in which they are joined
  Paths files;          // always linked
  Paths library_files;  // linked where needed
  Paths spare_files;    // from -I folders: compiled only if something is still missing
  Paths include_folders;
  Paths source_folders;  // searched for headers last
};

// Throws a UserError if the file cannot be read.
std::string read_bytes(const std::filesystem::path& file);

// Throws a UserError for a path that is missing or of no use.
Sources find_sources(const DriverOptions& options);

}  // namespace ledsim
