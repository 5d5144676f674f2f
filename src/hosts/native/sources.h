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

// "." for a bare name.
std::filesystem::path folder_of(const std::filesystem::path& file);

// Both throw a UserError.
std::string read_bytes(const std::filesystem::path& file);
void write_temporary_file(const std::filesystem::path& file, const std::string& bytes);

// Throws a UserError for a path that is missing or of no use.
Sources find_sources(const DriverOptions& options);

}  // namespace ledsim
