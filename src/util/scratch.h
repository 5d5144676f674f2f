// Temporary files and folders that clean up after themselves.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace ledsim {

// A file with no name, so that not even a crash leaves it behind.
class ScratchFile {
 public:
  ScratchFile();
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  int descriptor() const { return descriptor_; }
  void append(std::string_view bytes) const;
  // Fewer than `size` bytes only at the end of the file.
  std::string read(std::int64_t offset, std::size_t size) const;
  std::string contents() const;

 private:
  int descriptor_ = -1;
};

class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace ledsim
