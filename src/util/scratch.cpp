#include "util/scratch.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "util/error.h"

namespace ledsim {
namespace {

std::string temporary_folder() {
  const char* folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

[[noreturn]] void fail(const std::string& action) {
  const std::string cause = std::strerror(errno);
  throw UserError(temporary_folder(),
                  "cannot " + action + " a temporary file: " + cause + "; set TMPDIR to another folder");
}

}  // namespace

ScratchFile::ScratchFile() {
  std::string name = temporary_folder() + "/ledsim-XXXXXX";
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail("create");
  unlink(name.c_str());
}

ScratchFile::~ScratchFile() { close(descriptor_); }

void ScratchFile::append(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write");
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

std::string ScratchFile::read(std::int64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t filled = 0;
  while (filled < size) {
    const ssize_t got =
        pread(descriptor_, &bytes[filled], size - filled, offset + static_cast<off_t>(filled));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) fail("read");
    if (got > 0) filled += static_cast<std::size_t>(got);
  }
  bytes.resize(filled);
  return bytes;
}

std::string ScratchFile::contents() const {
  return read(0, static_cast<std::size_t>(lseek(descriptor_, 0, SEEK_END)));
}

ScratchFolder::ScratchFolder() {
  std::string name = temporary_folder() + "/ledsim-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) fail("create");
  path_ = std::filesystem::absolute(name);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace ledsim
