// Splits preprocessed C++ just finely enough to find its declarations.
#pragma once

#include <string_view>
#include <vector>

namespace ledsim {

struct Token {
  std::string_view text;  // a name, a literal or one other character, inside the code
  bool in_header = false;

  bool is_name() const;
};

std::vector<Token> tokenize(std::string_view preprocessed);

}  // namespace ledsim
