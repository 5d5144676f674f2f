#include "hosts/native/prototypes.h"

#include <algorithm>
#include <map>
#include <set>

#include "hosts/native/tokens.h"

namespace ledsim {
namespace {

using Position = std::vector<Token>::const_iterator;

// A declaration or definition at file scope.
struct Item {
  Position first;
  Position end;
  Position name;  // of the function it declares or defines, else `end`
  Position body;  // of the function it defines, else `end`
};

int nesting_change(const Token& token) {
  if (token.text == "(" || token.text == "[" || token.text == "{") return 1;
  return token.text == ")" || token.text == "]" || token.text == "}" ? -1 : 0;
}

// The position after the bracket that closes the one at `at`.
Position after_group(Position at, Position end) {
  int depth = 0;
  do {
    depth += nesting_change(*at++);
  } while (at != end && depth > 0);
  return at;
}

Position after_template_header(Position at, Position end) {
  if (at->text != "template" || at + 1 == end || at[1].text != "<") return at;
  ++at;
  int depth = 0;
  do {
    depth += static_cast<int>(at->text == "<") - static_cast<int>(at->text == ">");
    at = after_group(at, end);
  } while (at != end && depth > 0);
  return at;
}

bool can_name_function(const Token& token) {
  static const std::set<std::string_view> others = {"__attribute__", "alignas", "decltype", "typeof",
                                                    "__typeof__"};
  return token.is_name() && others.count(token.text) == 0;
}

Item read_item(Position first, Position end) {
  Position name = end;
  Position body = end;
  bool has_initializer = false;
  bool is_block = false;
  Position at = after_template_header(first, end);
  while (at != end) {
    const Position token = at;
    at = after_group(at, end);
    if (token->text == ";") break;
    const bool names_function =
        token->text == "operator" || (at != end && at->text == "(" && can_name_function(*token));
    if (names_function && name == end && !has_initializer) name = token;
    has_initializer = has_initializer || (token->text == "=" && name == end);
    is_block =
        is_block || token->text == "namespace" || (token->text[0] == '"' && at != end && at->text == "{");
    if (token->text != "{" || has_initializer || (name == end && !is_block)) continue;
    // Braces may also belong to a constructor's list of initializers.
    if (name != end && at != end && (at->text == "," || at->text == "{")) continue;
    if (name != end) body = token;
    break;
  }
  return {first, at, std::min(name, at), std::min(body, at)};
}

bool needs_prototype(const Item& item) {
  if (item.body == item.end || item.name->in_header || item.name == item.first) return false;
  const std::string_view before = item.name[-1].text;
  if (before == ":" || before == "~" || item.name->text == "operator") return false;
  // A template's default arguments may not be given twice.
  return std::none_of(item.first, item.name, [](const Token& token) { return token.text == "="; });
}

bool mentions(const Item& item, std::string_view name) {
  for (auto token = item.first + 1; token < item.end; ++token) {
    if (token->text != name || token == item.name) continue;
    const bool is_member =
        token[-1].text == "." || (token[-1].text == ">" && token - item.first > 1 && token[-2].text == "-");
    if (!is_member) return true;
  }
  return false;
}

bool is_parameter_name(Position token) {
  const std::string_view before = token[-1].text;
  const bool follows_type =
      (token[-1].is_name() && before != "const" && before != "struct" && before != "enum") || before == "*" ||
      before == "&" || before == ">";
  return follows_type && token[1].text.find_first_of(",)=[") == 0;
}

class Sketch {
 public:
  explicit Sketch(std::string_view code) : tokens_(tokenize(code)) {
    for (auto at = tokens_.cbegin(); at != tokens_.cend(); at = items_.back().end) {
      const Item item = read_item(at, tokens_.cend());
      for (auto token = item.first; item.body == item.end && token != item.end; ++token) {
        if (token->is_name()) first_declared_.emplace(token->text, items_.size());
      }
      items_.push_back(item);
    }
  }

  const std::vector<Item>& items() const { return items_; }

  // The first item that mentions the function and comes after everything its signature needs, or null.
  const Item* first_user(std::size_t definition) const {
    const Item& function = items_[definition];
    std::size_t earliest = 0;
    for (auto token = function.first; token != function.body; ++token) {
      if (token == function.name || (token > function.name && is_parameter_name(token))) continue;
      const auto declared = first_declared_.find(token->text);
      if (declared != first_declared_.end() && declared->second < definition) {
        earliest = std::max(earliest, declared->second + 1);
      }
    }
    for (std::size_t index = earliest; index < definition; ++index) {
      const Item& item = items_[index];
      if (!item.first->in_header && mentions(item, function.name->text)) return &item;
    }
    return nullptr;
  }

 private:
  std::vector<Token> tokens_;
  std::vector<Item> items_;
  std::map<std::string_view, std::size_t> first_declared_;
};

std::string prototype_of(const Item& function) {
  std::string text;
  for (auto token = function.first; token != function.body; ++token) {
    text += token->text;
    if (token->text.data() + token->text.size() != token[1].text.data()) text += ' ';
  }
  return text + "; ";
}

std::vector<std::string_view> default_arguments_of(const Item& function) {
  std::vector<std::string_view> texts;
  const auto closing = after_group(function.name + 1, function.body) - 1;
  bool in_default = false;
  for (auto token = function.name + 2; token < closing;) {
    in_default = token->text == "=" || (in_default && token->text != ",");
    for (const auto next = after_group(token, closing); token != next; ++token) {
      if (in_default) texts.push_back(token->text);
    }
  }
  return texts;
}

}  // namespace

std::string insert_prototypes(std::string code) {
  const std::string original = code;
  const auto offset_of = [&](std::string_view text) {
    return static_cast<std::size_t>(text.data() - original.data());
  };
  const Sketch sketch(original);
  std::map<std::size_t, std::string, std::greater<>> insertions;
  for (std::size_t index = 0; index < sketch.items().size(); ++index) {
    const Item& function = sketch.items()[index];
    const Item* user = needs_prototype(function) ? sketch.first_user(index) : nullptr;
    if (user == nullptr) continue;
    insertions[offset_of(user->first->text)] += prototype_of(function);
    // Default arguments may be given only once, and the prototype now has them.
    for (const std::string_view text : default_arguments_of(function)) {
      code.replace(offset_of(text), text.size(), text.size(), ' ');
    }
  }
  for (const auto& [offset, prototypes] : insertions) code.insert(offset, prototypes);
  return code;
}

}  // namespace ledsim
