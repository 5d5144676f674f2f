#include "report/terminal_text.h"

#include <algorithm>

#include "util/escape.h"

namespace ledsim {

std::string paragraph(std::string_view lead, std::string_view words) {
  const std::string safe = printable(words);
  const std::string indent(lead.size(), ' ');
  std::string text;
  for (std::string_view rest = safe; !rest.empty();) {
    std::size_t end = rest.size();
    if (lead.size() + end > kTerminalWidth) end = rest.rfind(' ', kTerminalWidth - lead.size());
    if (end == std::string_view::npos) end = std::min(rest.find(' '), rest.size());
    text.append(text.empty() ? lead : indent).append(rest.substr(0, end)).append("\n");
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return text;
}

}  // namespace ledsim
