#include "hosts/capture/zip_archive.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <zip.h>

#include "util/encoding.h"
#include "util/error.h"
#include "util/scratch.h"
#include "util/words.h"

namespace ledsim::capture {
namespace {

std::string size_limit() { return fmt::format("the limit of {} GiB", ZipArchive::kMostUnpackedBytes >> 30); }

// A zip's directory is at its end, so a pipe is first copied to a file.
int seekable_descriptor(InputFile& file) {
  if (file.size()) return fcntl(file.descriptor(), F_DUPFD_CLOEXEC, 0);
  const ScratchFile copy;
  std::uint64_t copied = 0;
  for (std::string block; file.append_to(block); block.clear()) {
    copied += block.size();
    if (copied > ZipArchive::kMostUnpackedBytes) {
      throw UserError(file.name(), "the zip is larger than " + size_limit());
    }
    copy.append(block);
  }
  if (file.interrupted()) throw UserError(file.name(), "interrupted before the whole zip had come");
  return fcntl(copy.descriptor(), F_DUPFD_CLOEXEC, 0);
}

}  // namespace

bool looks_like_zip(std::string_view head) {
  return starts_with(head, "PK\x03\x04") || starts_with(head, "PK\x05\x06");
}

ZipArchive::ZipArchive(InputFile& file)
    : file_name_(file.name()), archive_(nullptr, zip_discard), member_(nullptr, zip_fclose) {
  const int descriptor = seekable_descriptor(file);
  lseek(descriptor, 0, SEEK_SET);
  int code = 0;
  archive_.reset(zip_fdopen(descriptor, 0, &code));
  if (!archive_) {
    close(descriptor);
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string cause = code == ZIP_ER_NOZIP ? "its directory is missing" : zip_error_strerror(&error);
    zip_error_fini(&error);
    fail_as_damaged(cause);
  }
  std::uint64_t total = 0;
  const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
  for (zip_uint64_t member = 0; member < count; ++member) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), member, 0, &status) != 0) {
      fail_as_damaged(zip_strerror(archive_.get()));
    }
    if (status.size > kMostUnpackedBytes - total) fail("it unpacks to more than " + size_limit());
    total += status.size;
    names_.emplace_back(status.name);
    sizes_.push_back(status.size);
  }
}

void ZipArchive::open(std::size_t member) {
  member_.reset(zip_fopen_index(archive_.get(), member, 0));
  if (!member_) fail_as_damaged(fmt::format("{}: {}", excerpt(names_[member]), zip_strerror(archive_.get())));
  open_member_ = member;
  bytes_left_ = sizes_[member];
}

std::size_t ZipArchive::read(char* bytes, std::size_t most) {
  const zip_int64_t got = zip_fread(member_.get(), bytes, most);
  const auto count = static_cast<std::uint64_t>(got);
  if (got < 0 || count > bytes_left_ || (got == 0 && bytes_left_ != 0)) {
    fail_as_damaged(
        fmt::format("{}: {}", excerpt(names_[open_member_]),
                    got < 0 ? zip_file_strerror(member_.get()) : "its size is not the stated one"));
  }
  bytes_left_ -= count;
  return count;
}

void ZipArchive::fail(const std::string& cause) const { throw UserError(file_name_, cause); }

void ZipArchive::fail_as_damaged(const std::string& cause) const {
  fail(fmt::format("the zip is damaged or cut short ({}); save or copy it again", cause));
}

}  // namespace ledsim::capture
