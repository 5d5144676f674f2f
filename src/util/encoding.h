// Text in whatever encoding it was saved with, as UTF-8.
#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace ledsim {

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
