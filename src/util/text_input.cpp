#include "util/text_input.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "util/encoding.h"
#include "util/error.h"
#include "util/interrupt.h"
#include "util/words.h"

namespace ledsim {
namespace {

constexpr std::size_t kHeadBytes = 4096;
constexpr std::size_t kBlockBytes = std::size_t{128} << 10;

// Counts in single bytes, which the compiler vectorises several times better than std::count.
std::int64_t count_lines(std::string_view text) {
  constexpr std::size_t kRun = 240;
  std::int64_t total = 0;
  for (std::size_t start = 0; start < text.size(); start += kRun) {
    std::uint8_t count = 0;
    for (const char c : text.substr(start, kRun)) count = static_cast<std::uint8_t>(count + (c == '\n'));
    total += count;
  }
  return total;
}

}  // namespace

InputFile::InputFile(const std::string& path) : name_(path == "-" ? "standard input" : path) {
  descriptor_ =
      path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) throw UserError(name_, fmt::format("cannot open it: {}", std::strerror(errno)));
  try {
    struct stat status {};
    fstat(descriptor_, &status);
    if (S_ISDIR(status.st_mode)) throw UserError(name_, "this is a folder, not a file");
    if (S_ISREG(status.st_mode)) size_ = status.st_size;
    read_into(head_, kHeadBytes);
  } catch (...) {
    close(descriptor_);
    throw;
  }
}

InputFile::~InputFile() { close(descriptor_); }

void InputFile::read_into(std::string& bytes, std::size_t count) {
  std::size_t filled = bytes.size();
  bytes.resize(filled + count);
  while (filled < bytes.size() && !at_end_) {
    interrupted_ = interrupt_requested();
    const ssize_t got = interrupted_ ? 0 : read(descriptor_, &bytes[filled], bytes.size() - filled);
    if (got < 0 && errno != EINTR) {
      throw UserError(name_, fmt::format("cannot read it: {}", std::strerror(errno)));
    }
    if (got > 0) filled += static_cast<std::size_t>(got);
    at_end_ = got == 0;
  }
  bytes.resize(filled);
}

bool InputFile::append_to(std::string& bytes) {
  const std::size_t before = bytes.size();
  if (delivered_ == 0) bytes += head_;
  if (!at_end_) read_into(bytes, kBlockBytes);
  delivered_ += static_cast<std::int64_t>(bytes.size() - before);
  return bytes.size() > before;
}

std::optional<double> InputFile::fraction_read() const {
  if (!size_ || *size_ == 0) return std::nullopt;
  return std::min(1.0, static_cast<double>(delivered_) / static_cast<double>(*size_));
}

TextInput::TextInput(InputFile& file) : file_(file) {
  if (const char* encoding = wide_encoding(file.head())) {
    converter_ = std::make_unique<Utf8Converter>(encoding);
  }
  append_text();
  constexpr std::string_view kMark = "\uFEFF";
  std::size_t marks = 0;
  while (buffer_.compare(marks, kMark.size(), kMark) == 0) marks += kMark.size();
  buffer_.erase(0, marks);
}

TextInput::~TextInput() = default;

void TextInput::convert() {
  std::string_view rest = unconverted_;
  const bool valid = converter_->convert(rest, buffer_);
  if (!valid || (file_.at_end() && !rest.empty() && !file_.interrupted())) {
    throw UserError(file_.name(), lines_before_ + count_lines(buffer_) + 1,
                    valid ? "the file is cut short inside a character"
                          : "the file starts as UTF-16 or UTF-32 text, but is damaged here or is not text");
  }
  unconverted_.erase(0, unconverted_.size() - rest.size());
}

void TextInput::unify_line_ends(std::size_t from) {
  if (!after_carriage_return_ && buffer_.find('\r', from) == std::string::npos) return;
  char* const text = buffer_.data();
  const std::size_t size = buffer_.size();
  std::size_t kept = from;
  char last = after_carriage_return_ ? '\r' : '\0';
  for (std::size_t i = from; i < size; ++i) {
    const char c = text[i];
    text[kept] = c == '\r' ? '\n' : c;
    kept += c == '\n' && last == '\r' ? 0 : 1;
    last = c;
  }
  after_carriage_return_ = last == '\r';
  buffer_.resize(kept);
}

void TextInput::append_text() {
  const std::size_t before = buffer_.size();
  file_.append_to(converter_ ? unconverted_ : buffer_);
  if (converter_) convert();
  unify_line_ends(before);
  if (file_.at_end()) end_last_line();
}

void TextInput::end_last_line() {
  if (ends_with(buffer_, "\x1A")) buffer_.pop_back();  // the end-of-file mark of DOS
  if (buffer_.empty() || buffer_.back() == '\n') return;
  if (file_.interrupted()) {
    buffer_.erase(buffer_.rfind('\n') + 1);
  } else {
    buffer_ += '\n';
    line_end_added_ = true;
  }
}

bool TextInput::advance() {
  lines_before_ += count_lines(lines());
  buffer_.erase(0, lines_size_);
  lines_size_ = 0;
  for (std::size_t searched = 0;;) {
    const std::size_t first_end = buffer_.find('\n', searched);
    if (std::min(first_end, buffer_.size()) > kLongestLine) {
      throw UserError(file_.name(), lines_before_ + 1,
                      fmt::format("this line is longer than the limit of {} MiB", kLongestLine >> 20));
    }
    if (first_end != std::string::npos) break;
    if (file_.at_end()) return false;
    searched = buffer_.size();
    append_text();
  }
  lines_size_ = buffer_.rfind('\n') + 1;
  return true;
}

std::int64_t TextInput::line_at(const char* position) const {
  if (lines_size_ == 0) return std::max<std::int64_t>(lines_before_, 1);
  const auto offset = std::min(static_cast<std::size_t>(position - buffer_.data()), lines_size_ - 1);
  return lines_before_ + count_lines(lines().substr(0, offset)) + 1;
}

bool TextInput::in_unended_line(const char* position) const {
  return line_end_added_ && line_at(position) == line_at(buffer_.data() + lines_size_);
}

std::string read_text_file(const std::string& path, std::size_t max_bytes) {
  InputFile file(path);
  TextInput input(file);
  std::string text;
  while (input.advance()) {
    if (const std::size_t zero = input.lines().find('\0'); zero != std::string_view::npos) {
      throw UserError(file.name(), input.line_at(&input.lines()[zero]), "this is not a text file");
    }
    text += input.lines();
    if (text.size() > max_bytes) {
      throw UserError(file.name(),
                      fmt::format("the file is larger than the limit of {} KiB", max_bytes >> 10));
    }
  }
  if (file.interrupted()) throw UserError(file.name(), "interrupted while reading it");
  return to_utf8(text);
}

}  // namespace ledsim
