// Lays text out for a terminal.
#pragma once

#include <string>
#include <string_view>

namespace ledsim {

inline constexpr std::size_t kTerminalWidth = 100;

// Makes `words` printable and breaks them at spaces. The first line follows `lead`, and the others are
// indented as far.
std::string paragraph(std::string_view lead, std::string_view words);

}  // namespace ledsim
