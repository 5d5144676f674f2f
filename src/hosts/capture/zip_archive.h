// The members of a zip file, read one after another. Faults are thrown as UserError.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "util/text_input.h"

struct zip;
struct zip_file;

namespace ledsim::capture {

bool looks_like_zip(std::string_view head);

class ZipArchive {
 public:
  static constexpr std::uint64_t kMostUnpackedBytes = std::uint64_t{16} << 30;

  explicit ZipArchive(InputFile& file);

  const std::vector<std::string>& names() const { return names_; }
  std::uint64_t size_of(std::size_t member) const { return sizes_[member]; }

  void open(std::size_t member);
  // From the open member; 0 at its end, once its checksum has been found right.
  std::size_t read(char* bytes, std::size_t most);

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[noreturn]] void fail_as_damaged(const std::string& cause) const;

  std::string file_name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::unique_ptr<zip_file, int (*)(zip_file*)> member_;
  std::vector<std::string> names_;
  std::vector<std::uint64_t> sizes_;
  std::size_t open_member_ = 0;
  std::uint64_t bytes_left_ = 0;
};

}  // namespace ledsim::capture
