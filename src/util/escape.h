// Keeps users' text text: names and output of theirs must not act on a terminal or a page.
#pragma once

#include <string>
#include <string_view>

namespace ledsim {

// Valid UTF-8 in which control characters and stray bytes appear as \xNN. Line feeds stay if asked.
std::string printable(std::string_view text, bool keep_line_feeds = false);

// For the content or a quoted attribute of XML and HTML.
std::string xml_text(std::string_view text);

}  // namespace ledsim
