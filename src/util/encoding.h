// Text in whatever encoding it was saved with, as UTF-8.
#pragma once

#include <iconv.h>

#include <optional>
#include <string>
#include <string_view>

namespace ledsim {

// "UTF-16LE" and so on, from a file's first bytes. Null for text of single bytes.
const char* wide_encoding(std::string_view head);

// A whole file with \n line ends and no byte-order mark. UTF-16 and UTF-32 become UTF-8, or nothing if they
// are damaged. Other encodings are left alone.
std::optional<std::string> to_plain_text(std::string_view bytes);

// Keeps UTF-8. Anything else is read as GB18030 (GBK) where it looks Chinese, else as Windows-1252.
std::string to_utf8(std::string_view bytes);

// The start of a piece of input, fit to be quoted in a message.
std::string excerpt(std::string_view bytes);

class Utf8Converter {
 public:
  explicit Utf8Converter(const char* encoding);
  ~Utf8Converter();
  Utf8Converter(const Utf8Converter&) = delete;
  Utf8Converter& operator=(const Utf8Converter&) = delete;

  // Moves whole characters from `bytes` to the end of `text`. False if it stopped at an invalid one.
  bool convert(std::string_view& bytes, std::string& text);

 private:
  iconv_t state_;
};

}  // namespace ledsim
