#include "hosts/native/symbols.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "util/subprocess.h"
#include "util/words.h"

namespace ledsim {
namespace {

// Unoptimised, a function with a call or two and a little arithmetic is no longer than this.
constexpr std::uintptr_t kWrapperBytes = 100;
constexpr std::size_t kMostPlaces = 3;

// "sketch.ino:42", or empty for an address outside the user's code. Only that has line tables.
std::string place_of(const BuiltDriver& built, std::uintptr_t address) {
  const std::string answer =
      run_process({"addr2line", "-e", built.executable, fmt::format("{:#x}", address)}).out;
  const std::size_t colon = answer.rfind(':');
  if (colon == std::string::npos || starts_with(answer, built.runtime_folder.string())) return "";
  const long line = std::strtol(&answer[colon + 1], nullptr, 10);
  if (line == 0) return "";
  return fmt::format("{}:{}", std::filesystem::path(answer.substr(0, colon)).filename().string(), line);
}

}  // namespace

std::vector<Function> list_functions(const std::filesystem::path& executable) {
  std::vector<Function> functions;
  std::istringstream lines(run_process({"nm", "--defined-only", "--portability", executable}).out);
  for (std::string line; std::getline(lines, line);) {
    Function function;
    char type = 0;
    if (!(std::istringstream(line) >> function.name >> type >> std::hex >> function.address >> function.size))
      continue;
    function.is_weak = type == 'W';
    if (type == 'T' || type == 't' || type == 'W') functions.push_back(function);
  }
  return functions;
}

std::string describe_trace(const BuiltDriver& built, const channel::Trace& trace) {
  const std::vector<Function> functions = list_functions(built.executable);
  std::vector<std::string> places;
  for (const std::uintptr_t return_address : trace.frames) {
    if (return_address == 0 || places.size() == kMostPlaces) break;
    const std::uintptr_t call = return_address - 1;
    const auto function = std::find_if(functions.begin(), functions.end(),
                                       [&](const Function& f) { return call - f.address < f.size; });
    const std::string place = function != functions.end() ? place_of(built, call) : "";
    if (place.empty()) continue;
    if (places.empty() || places.back() != place) places.push_back(place);
    if (function->size > kWrapperBytes) break;
  }
  return fmt::format("{}", fmt::join(places, ", called from "));
}

}  // namespace ledsim
