// Gathers output for a file, and can hold it back so that a few characters are filled in later.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "util/output_file.h"

namespace ledsim {

class HeldOutput {
 public:
  static constexpr std::size_t kLongestLine = 320;

  explicit HeldOutput(OutputFile& file) : file_(file), buffer_(kMostHeld + kLongestLine) {}

  // Room for one line. Fill some of it, then pass the end to wrote().
  char* reserve() {
    if (used_ > (held_ != nullptr ? kMostHeld : kBatch)) flush();
    return buffer_.data() + used_;
  }
  void wrote(const char* end) { used_ = static_cast<std::size_t>(end - buffer_.data()); }
  void write(std::string_view text) {
    flush();
    file_.write(text);
  }

  // Keeps the characters at `place`, in the line being written, open to change.
  void hold(char* place) { held_ = place; }
  // Returns the held place, which is good until the next reserve(). Null if too much has come after it.
  char* release() { return std::exchange(held_, nullptr); }

  void flush() {
    held_ = nullptr;
    file_.write({buffer_.data(), std::exchange(used_, 0)});
  }

 private:
  static constexpr std::size_t kBatch = 16 << 10;
  static constexpr std::size_t kMostHeld = 1 << 20;

  OutputFile& file_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
  char* held_ = nullptr;
};

}  // namespace ledsim
