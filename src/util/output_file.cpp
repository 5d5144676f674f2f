#include "util/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "util/error.h"
#include "util/words.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kBufferSize = std::size_t{128} * 1024;

std::string resolved(const std::string& path) {
  std::error_code error;
  const fs::path full = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : full.string();
}

std::string temporary_prefix(int process) { return ".ledsim-" + std::to_string(process) + "-"; }

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return resolved(a) == resolved(b) || fs::equivalent(a, b, ignored);
}

}  // namespace

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

bool is_written_in_place(const std::string& path) {
  std::error_code ignored;
  return is_standard_output(path) || fs::is_other(path, ignored);
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)), buffer_(kBufferSize) {
  if (is_standard_output(path_)) {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (std::error_code ignored; is_written_in_place(path_) || fs::is_directory(path_, ignored)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    target_ = resolved(path_);
    struct stat old {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    if (exists && access(target_.c_str(), W_OK) != 0) fail();
    static int serial = 0;
    const std::string name = temporary_prefix(getpid()) + std::to_string(++serial) + ".part";
    temporary_ = (fs::path(target_).parent_path() / name).string();
    descriptor_ =
        open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? old.st_mode & 0777 : 0666);
  }
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  while (!text.empty()) {
    if (used_ == buffer_.size()) flush();
    const std::size_t size = text.copy(buffer_.data() + used_, buffer_.size() - used_);
    used_ += size;
    text.remove_prefix(size);
  }
}

void OutputFile::flush() {
  for (std::size_t done = 0; done < used_;) {
    const ssize_t written = ::write(descriptor_, buffer_.data() + done, used_ - done);
    if (written < 0 && errno != EINTR) fail();
    done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
  }
  used_ = 0;
}

void OutputFile::close() {
  if (descriptor_ < 0) return;
  flush();
  const int status = ::close(descriptor_);
  descriptor_ = -1;
  if (status != 0) fail();
}

void OutputFile::commit() {
  close();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  const std::string cause = std::strerror(errno);
  throw UserError(path_ == "-" ? "standard output" : path_, "cannot write: " + cause);
}

void refuse_overwriting(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    if (*output == "-" && std::find(outputs.begin(), output, "-") != output) {
      throw UserError("only one output can go to standard output");
    }
    if (is_written_in_place(*output)) continue;
    for (const std::string& input : inputs) {
      if (is_same_file(*output, input == "-" ? "/dev/stdin" : input)) {
        throw UserError(*output, "this is an input; an output must not overwrite it");
      }
    }
    if (std::any_of(outputs.begin(), output,
                    [&](const std::string& other) { return is_same_file(*output, other); })) {
      throw UserError(*output, "two outputs would be written to this one file");
    }
  }
}

void remove_unfinished(const std::string& path, int process) {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(fs::path(resolved(path)).parent_path(), ignored)) {
    if (starts_with(entry.path().filename().string(), temporary_prefix(process))) fs::remove(entry, ignored);
  }
}

void write_standard_output(std::string_view text) {
  OutputFile out("-");
  out.write(text);
  out.commit();
}

}  // namespace ledsim
