// Input files as people save them, read in constant memory. Faults are thrown as UserError.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace ledsim {

class Utf8Converter;

// The bytes of a file, or of standard input for "-". Ctrl-C during a read ends the input.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  const std::string& name() const { return name_; }
  // The first few kilobytes, which append_to() still delivers.
  std::string_view head() const { return head_; }
  // Adds the next block to `bytes`; false at the end.
  bool append_to(std::string& bytes);

  int descriptor() const { return descriptor_; }
  // Empty for a pipe.
  std::optional<std::int64_t> size() const { return size_; }
  std::optional<double> fraction_read() const;
  bool at_end() const { return at_end_; }
  bool interrupted() const { return interrupted_; }

 private:
  void read_into(std::string& bytes, std::size_t count);

  std::string name_;
  int descriptor_ = -1;
  std::optional<std::int64_t> size_;
  std::string head_;
  std::int64_t delivered_ = 0;
  bool at_end_ = false;
  bool interrupted_ = false;
};

// Whole lines that end in \n, with no byte-order mark. UTF-16 and UTF-32 become UTF-8. Other encodings
// are left alone, since only names need to_utf8().
class TextInput {
 public:
  static constexpr std::size_t kLongestLine = std::size_t{4} << 20;

  explicit TextInput(InputFile& file);
  ~TextInput();

  const InputFile& file() const { return file_; }
  // Replaces lines() with the next many; false at the end.
  bool advance();
  std::string_view lines() const { return {buffer_.data(), lines_size_}; }
  // The number of the line that holds a character of lines(); at the end, that of the last line.
  std::int64_t line_at(const char* position) const;
  // Whether `position` is in a last line that had no line end, as in a file that was cut short.
  bool in_unended_line(const char* position) const;

 private:
  void append_text();
  void convert();
  void end_last_line();
  void unify_line_ends(std::size_t from);

  InputFile& file_;
  std::unique_ptr<Utf8Converter> converter_;
  std::string unconverted_;
  std::string buffer_;
  std::size_t lines_size_ = 0;
  std::int64_t lines_before_ = 0;
  bool after_carriage_return_ = false;
  bool line_end_added_ = false;
};

// A whole text file as UTF-8 with \n line ends. One of more than `max_bytes` is refused.
std::string read_text_file(const std::string& path, std::size_t max_bytes);

}  // namespace ledsim
