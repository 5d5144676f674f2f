#include "report/style.h"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cctype>
#include <cstdlib>

namespace ledsim {

Style Style::for_standard_output() {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  const bool refused = (no_colour != nullptr && *no_colour != '\0') ||
                       (terminal != nullptr && terminal == std::string("dumb"));
  return {isatty(STDOUT_FILENO) != 0 && !refused};
}

std::string Style::paint(Ink ink, std::string_view text) const {
  constexpr std::array<const char*, 6> kCodes = {"1", "90", "1;31", "1;32", "1;33", "1;91"};
  if (!colour) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", kCodes[static_cast<std::size_t>(ink)], text);
}

std::string Style::badge(Grade grade) const {
  std::string words = grade_words(grade);
  for (char& letter : words) letter = static_cast<char>(std::toupper(letter));
  return paint(grade == Grade::kPass ? Ink::kGreen : grade == Grade::kFail ? Ink::kRed : Ink::kYellow, words);
}

}  // namespace ledsim
