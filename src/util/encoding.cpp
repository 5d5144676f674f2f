#include "util/encoding.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>

#include "util/error.h"

namespace ledsim {
namespace {

bool is_high(char c) { return (c & 0x80) != 0; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::optional<std::string> convert_whole(const char* encoding, std::string_view bytes) {
  std::string text;
  if (Utf8Converter(encoding).convert(bytes, text) && bytes.empty()) return text;
  return std::nullopt;
}

// "µs" and "Größe" in Windows-1252 are valid GBK too. Common Chinese characters are two high bytes,
// and seldom stand alone inside a Latin word.
bool looks_chinese(std::string_view bytes) {
  std::int64_t votes = 0;
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    if (!is_high(bytes[i])) continue;
    const bool inside_word =
        i > 0 && is_letter(bytes[i - 1]) && i + 2 < bytes.size() && is_letter(bytes[i + 2]);
    votes += is_high(bytes[++i]) && !inside_word ? 1 : -1;
  }
  return votes > 0;
}

std::string from_windows_1252(std::string_view bytes) {
  Utf8Converter converter("CP1252");
  std::string text;
  while (!converter.convert(bytes, text)) {
    text += "\uFFFD";
    bytes.remove_prefix(1);
  }
  return text;
}

}  // namespace

std::string to_utf8(std::string_view bytes) {
  if (std::none_of(bytes.begin(), bytes.end(), is_high)) return std::string(bytes);
  if (auto text = convert_whole("UTF-8", bytes)) return *text;
  if (looks_chinese(bytes)) {
    if (auto text = convert_whole("GB18030", bytes)) return *text;
  }
  return from_windows_1252(bytes);
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t kLongest = 60;
  std::string text = to_utf8(bytes);
  if (text.size() > kLongest) {
    std::size_t end = kLongest;
    while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
    text.resize(end);
    text += "...";
  }
  const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; };
  std::replace_if(text.begin(), text.end(), is_control, '?');
  return text;
}

Utf8Converter::Utf8Converter(const char* encoding) : state_(iconv_open("UTF-8", encoding)) {
  if (reinterpret_cast<std::intptr_t>(state_) == -1) {
    throw UserError(std::string("this system cannot convert ") + encoding + " text; save the file as UTF-8");
  }
}

Utf8Converter::~Utf8Converter() { iconv_close(state_); }

bool Utf8Converter::convert(std::string_view& bytes, std::string& text) {
  constexpr std::size_t kMostGrowth = 3;
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  std::size_t out_left = kMostGrowth * in_left;
  text.resize(text.size() + out_left);
  char* out = text.data() + text.size() - out_left;
  const bool failed = iconv(state_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
  const bool valid = !failed || errno != EILSEQ;
  text.resize(text.size() - out_left);
  bytes.remove_prefix(bytes.size() - in_left);
  return valid;
}

}  // namespace ledsim
