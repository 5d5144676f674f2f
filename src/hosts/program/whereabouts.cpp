#include "hosts/program/whereabouts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "hosts/program/places.h"
#include "util/encoding.h"
#include "util/words.h"

namespace ledsim {
namespace {

// The library function that the user's code called, unless it is one of ledsim's own.
std::string callee_of(const Scope* user, const Scopes& scopes) {
  if (user == nullptr || user == scopes.data()) return "";
  const std::string& name = std::prev(user)->function;
  return starts_with(name, "ledsim") ? "" : name;
}

}  // namespace

std::string polling(const std::vector<std::string>& things) {
  constexpr std::size_t kMostNamed = 3;
  std::vector<std::string> named = things;
  if (named.size() > kMostNamed) {
    named.resize(kMostNamed);
    named.emplace_back("more");
  }
  if (named.size() == 1) return "polling " + named[0];
  return fmt::format("polling {} and {}", fmt::join(named.begin(), named.end() - 1, ", "), named.back());
}

std::string describe_whereabouts(const Scopes& scopes, const CodeActivity& activity,
                                 const std::string& place) {
  std::vector<std::string> parts;
  const auto is_setup = [](const Scope& scope) { return scope.function == "setup"; };
  if (std::any_of(scopes.begin(), scopes.end(), is_setup)) parts.emplace_back("still in setup()");

  const Scope* user = innermost_users(scopes);
  // A main() with no line of the user's may be Arduino's, with setup() and loop() inlined into it.
  const bool names_innermost = user == nullptr && !scopes.empty() && scopes[0].function != "main";
  const Scope* named = names_innermost ? scopes.data() : user;
  if (named != nullptr && !named->function.empty() && !is_setup(*named)) {
    parts.push_back(fmt::format("in {}()", named->function));
  }

  const std::string callee = callee_of(user, scopes);
  if (!callee.empty() && (activity.is_delay || activity.words.empty())) {
    parts.push_back(fmt::format("in {}()", callee));
  } else if (!activity.words.empty()) {
    parts.push_back(activity.words);
  }
  if (parts.empty()) parts.emplace_back("running");
  return to_utf8(fmt::format("{}", fmt::join(parts, ", "))) + (place.empty() ? "" : " at " + place);
}

}  // namespace ledsim
