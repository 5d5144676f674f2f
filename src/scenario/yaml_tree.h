// A YAML document as a tree that knows its lines. Unlike the library's own tree, it keeps repeated keys,
// and it bounds what nesting and aliases can cost.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ledsim::yaml {

// Whoever knows the file's name turns this into a UserError.
struct Error : std::runtime_error {
  Error(int at_line, const std::string& cause) : std::runtime_error(cause), line(at_line) {}
  int line;
};

struct Element {
  enum class Kind { kNull, kScalar, kList, kMapping };

  Kind kind = Kind::kNull;
  int line = 1;
  std::string text;  // a scalar, as typed
  // A list's items, or a mapping's keys and values in turn. Aliases share their nodes.
  std::vector<std::shared_ptr<const Element>> children;
  // With aliases written out.
  std::size_t characters = 0;
  std::size_t depth = 0;
};

// `text` is UTF-8, and must hold exactly one document.
std::shared_ptr<const Element> parse(std::string_view text);

}  // namespace ledsim::yaml
