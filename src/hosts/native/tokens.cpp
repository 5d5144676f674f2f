#include "hosts/native/tokens.h"

#include <algorithm>
#include <cctype>
#include <string>

#include "util/words.h"

namespace ledsim {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_name_character(char c) {
  const auto code = static_cast<unsigned char>(c);
  return std::isalnum(code) != 0 || c == '_' || c == '$' || c == '\\' || code >= 0x80;
}

std::size_t quoted_length(std::string_view code) {
  std::size_t end = 1;
  while (end < code.size() && code[end] != code[0] && code[end] != '\n') end += code[end] == '\\' ? 2 : 1;
  return end + 1;
}

std::size_t token_length(std::string_view code) {
  if (code[0] == '"' || code[0] == '\'') return quoted_length(code);
  std::size_t end = 0;
  while (end < code.size() && (is_name_character(code[end]) || (is_digit(code[0]) && code[end] == '\'')))
    ++end;
  if (end == 0) return 1;
  const std::string_view name = code.substr(0, end);
  const bool is_raw = name == "R" || name == "LR" || name == "uR" || name == "UR" || name == "u8R";
  if (!is_raw || code.substr(end, 1) != "\"") return end;
  const std::string closing = ")" + std::string(code.substr(end + 1, code.find('(') - end - 1)) + "\"";
  return std::min(code.find(closing), code.size()) + closing.size();
}

// In `# 12 "file" 1 3`, a first flag of 1 enters a header and 2 leaves one.
int include_depth_change(std::string_view directive) {
  if (!starts_with(directive, "# ")) return 0;
  const std::string_view flags = directive.substr(directive.rfind('"') + 1);
  if (starts_with(flags, " 1")) return 1;
  return starts_with(flags, " 2") ? -1 : 0;
}

}  // namespace

bool Token::is_name() const { return is_name_character(text[0]) && !is_digit(text[0]) && text.back() != '"'; }

std::vector<Token> tokenize(std::string_view preprocessed) {
  std::vector<Token> tokens;
  int include_depth = 0;
  while (!preprocessed.empty()) {
    std::string_view text = preprocessed.substr(0, 1);
    if (text == "#") {
      text = preprocessed.substr(0, preprocessed.find('\n'));
      include_depth += include_depth_change(text);
    } else if (std::isspace(static_cast<unsigned char>(text[0])) == 0) {
      text = preprocessed.substr(0, token_length(preprocessed));
      tokens.push_back({text, include_depth > 0});
    }
    preprocessed.remove_prefix(text.size());
  }
  return tokens;
}

}  // namespace ledsim
