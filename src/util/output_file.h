// An output that takes its name only once it is whole, so that a failed run leaves the old file alone.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledsim {

// Every failure is a UserError.
class OutputFile {
 public:
  // "-" is standard output. A device or a pipe is written in place.
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view text);

  // Room for `size` bytes, a few hundred at most. Fill some, then pass their end to wrote().
  char* reserve(std::size_t size) {
    if (used_ + size > buffer_.size()) flush();
    return buffer_.data() + used_;
  }
  void wrote(const char* end) { used_ = static_cast<std::size_t>(end - buffer_.data()); }

  // Writes out everything. Do this for all of a run's outputs before committing any.
  void close();
  void commit();

  const std::string& path() const { return path_; }

 private:
  void flush();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     // the path with links followed
  std::string temporary_;  // empty when writing in place
  int descriptor_ = -1;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

bool is_standard_output(const std::string& path);
bool is_written_in_place(const std::string& path);

// Throws a UserError if an output is one of the inputs, or if two outputs are one file.
void refuse_overwriting(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

// Removes what `process`, now dead, had half written in the folder of the output `path`.
void remove_unfinished(const std::string& path, int process);

void write_standard_output(std::string_view text);

}  // namespace ledsim
