#include "scenario/yaml_tree.h"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "util/words.h"

namespace ledsim::yaml {
namespace {

constexpr std::size_t kDeepestNesting = 100;
constexpr std::size_t kMostFromAliases = std::size_t{4} << 20;
constexpr int kMostEmptyDocuments = 8;

class Builder : public YAML::EventHandler {
 public:
  explicit Builder(int last_line) : last_line_(last_line) {}

  int line_of(const YAML::Mark& mark) const { return std::clamp(mark.line + 1, 1, last_line_); }
  // The line of the innermost [ or { that is not closed; 0 if there is none.
  int open_bracket_line() const {
    return !open_.empty() && open_.back().bracketed ? open_.back().node->line : 0;
  }
  std::shared_ptr<const Node> root() const { return root_; }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // At some faults, such as a stray comma, the library gives empty documents without end.
    if (++documents_ > kMostEmptyDocuments) throw Error(line_of(mark), "this is not valid YAML");
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (!open_.empty()) add(make(Node::Kind::kNull, mark, ""), anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    const std::shared_ptr<Node> node = make(Node::Kind::kScalar, mark, tag);
    if (value.find('\0') != std::string::npos) throw Error(node->line, "a text cannot hold a zero byte");
    node->text = value;
    node->characters += value.size();
    add(node, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw Error(line_of(mark), "this alias is inside the value it stands for");
    from_aliases_ += found->second->characters;
    if (from_aliases_ > kMostFromAliases) {
      throw Error(line_of(mark),
                  fmt::format("the aliases stand for more than the limit of {} MiB; use repeat",
                              kMostFromAliases >> 20));
    }
    refuse_depth(found->second->depth, mark);
    add(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open_.push_back({make(Node::Kind::kList, mark, tag), anchor, style == YAML::EmitterStyle::Flow});
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open_.push_back({make(Node::Kind::kMapping, mark, tag), anchor, style == YAML::EmitterStyle::Flow});
  }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    std::shared_ptr<Node> node;
    YAML::anchor_t anchor;
    bool bracketed;
  };

  void refuse_depth(std::size_t more, const YAML::Mark& mark) const {
    if (open_.size() + more <= kDeepestNesting) return;
    throw Error(line_of(mark), fmt::format("this is nested deeper than the limit of {}", kDeepestNesting));
  }

  std::shared_ptr<Node> make(Node::Kind kind, const YAML::Mark& mark, const std::string& tag) const {
    if (root_) throw Error(line_of(mark), "a second YAML document starts here; a file holds one scenario");
    // "?" and "!" are the library's marks for plain and quoted values.
    if (tag.size() > 1 && tag != "tag:yaml.org,2002:str") {
      throw Error(line_of(mark), "YAML tags have no meaning here; put a text that starts with ! in quotes");
    }
    refuse_depth(1, mark);
    return std::make_shared<Node>(Node{kind, line_of(mark), "", {}, 2, 1});
  }

  void close() {
    const Open closed = open_.back();
    open_.pop_back();
    add(closed.node, closed.anchor);
  }

  void add(const std::shared_ptr<const Node>& node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = node;
    if (open_.empty()) {
      root_ = node;
      return;
    }
    Node& parent = *open_.back().node;
    parent.children.push_back(node);
    parent.characters += node->characters;
    parent.depth = std::max(parent.depth, node->depth + 1);
  }

  int last_line_;
  int documents_ = 0;
  std::size_t from_aliases_ = 0;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, std::shared_ptr<const Node>> anchors_;
  std::shared_ptr<const Node> root_;
};

int line_at(std::string_view text, std::size_t position) {
  return 1 + static_cast<int>(std::count(text.begin(), text.begin() + position, '\n'));
}

bool is_badly_indented(std::string_view line) {
  const std::string_view words = trim(line);
  if (starts_with(words, "\u00A0") || starts_with(words, "\u3000")) return true;
  // Inside brackets a tab is as good as a space, so only a list's item is sure to be at fault.
  return starts_with(words, "- ") && line.find('\t') < line.find('-');
}

// The library takes some control characters for the end of the file, and a tab or a web page's no-break
// space at the start of a line for part of the value before it.
void refuse_invisible_characters(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((i == 0 || text[i - 1] == '\n') && is_badly_indented(text.substr(i, text.find('\n', i) - i)))
      throw Error(line_at(text, i), "this line is indented with a tab or a no-break space; use plain spaces");
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte >= ' ' || byte == '\n' || byte == '\r' || byte == '\t') continue;
    throw Error(line_at(text, i), fmt::format("YAML cannot hold the control character 0x{:02X}", byte));
  }
}

}  // namespace

std::shared_ptr<const Node> parse(std::string_view text) {
  refuse_invisible_characters(text);
  Builder builder(line_at(text, text.empty() ? 0 : text.size() - 1));
  // Without the last comment, the library lets a quote that is never closed swallow the rest of the file.
  std::istringstream stream(std::string(text) + "\n#");
  try {
    for (YAML::Parser parser(stream); parser.HandleNextDocument(builder);) {
    }
  } catch (const YAML::Exception& error) {
    const int line = builder.line_of(error.mark);
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) throw Error(line, "the file ends inside a quoted text");
    if (const int bracket = builder.open_bracket_line(); bracket != 0 && bracket != line)
      throw Error(bracket,
                  fmt::format("this bracket is still open at a fault in line {}: {}", line, error.msg));
    throw Error(line,
                "this is not valid YAML: " + error.msg + "; check the indentation, brackets and quotes");
  }
  if (!builder.root()) throw Error(1, "the file is empty");
  return builder.root();
}

}  // namespace ledsim::yaml
