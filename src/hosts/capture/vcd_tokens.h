// The words of a VCD file.
#pragma once

#include <string>
#include <string_view>

#include "util/error.h"
#include "util/text_input.h"

namespace ledsim::capture {

class VcdTokens {
 public:
  // Starts at the lines that `input` already holds.
  explicit VcdTokens(TextInput& input) : input_(input) { load(); }

  static bool is_space(char c) { return c == '\n' || c == ' ' || c == '\t'; }

  // Empty at the end of the file. Valid until the next call, unless more_in_block() said true before it.
  std::string_view next() {
    while (!more_in_block()) {
      const bool more = input_.advance();
      load();
      if (!more) return {};
    }
    const char* const start = position_;
    const char* stop = start + 1;
    while (!is_space(*stop)) ++stop;
    position_ = stop;
    return {start, static_cast<std::size_t>(stop - start)};
  }

  bool more_in_block() {
    const char* position = position_;
    while (position != end_ && is_space(*position)) ++position;
    position_ = position;
    return position != end_;
  }

  // For a caller that scans the block itself. Its last character is a line end.
  const char* position() const { return position_; }
  const char* end() const { return end_; }
  void move_to(const char* position) { position_ = position; }

  const InputFile& file() const { return input_.file(); }
  bool in_unended_line() const { return input_.in_unended_line(position_); }

  [[noreturn]] void fail(const std::string& cause) const {
    const bool add_why = in_unended_line() && cause.find("cut short") == std::string::npos;
    throw UserError(file().name(), input_.line_at(position_),
                    add_why ? cause + "; the file seems cut short" : cause);
  }

 private:
  void load() {
    position_ = input_.lines().data();
    end_ = position_ + input_.lines().size();
  }

  TextInput& input_;
  const char* position_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace ledsim::capture
