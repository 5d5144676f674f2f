#include "util/encoding.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>

#include "util/error.h"
#include "util/words.h"

namespace ledsim {
namespace {

using namespace std::string_view_literals;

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

// With no mark, the zero bytes of the first ASCII characters tell.
const char* wide_encoding(std::string_view head) {
  std::string shape(head.substr(0, 4));
  std::replace_if(
      shape.begin(), shape.end(), [](char c) { return c != '\0'; }, 'a');
  if (starts_with(head, "\xFF\xFE\0\0"sv) || shape == "a\0\0\0"sv) return "UTF-32LE";
  if (starts_with(head, "\0\0\xFE\xFF"sv) || shape == "\0\0\0a"sv) return "UTF-32BE";
  if (starts_with(head, "\xFF\xFE") || shape == "a\0a\0"sv) return "UTF-16LE";
  if (starts_with(head, "\xFE\xFF") || shape == "\0a\0a"sv) return "UTF-16BE";
  return nullptr;
}

std::optional<std::string> to_plain_text(std::string_view bytes) {
  const char* encoding = wide_encoding(bytes);
  const std::optional<std::string> narrow =
      encoding != nullptr ? convert_whole(encoding, bytes) : std::string(bytes);
  if (!narrow) return std::nullopt;
  std::string_view rest = *narrow;
  constexpr std::string_view kMark = "\uFEFF";
  while (starts_with(rest, kMark)) rest.remove_prefix(kMark.size());
  if (ends_with(rest, "\x1A")) rest.remove_suffix(1);  // the end-of-file mark of DOS
  std::string text;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest.compare(i, 2, "\r\n") != 0) text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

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
