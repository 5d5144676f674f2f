#include "util/pin_map.h"

#include <fmt/format.h>

#include <algorithm>

#include "util/error.h"
#include "util/words.h"

namespace ledsim {
namespace {

const std::map<std::string, Line>& lines_by_name() {
  static const std::map<std::string, Line> lines = {{"stb", Line::kStb},   {"clk", Line::kClk},
                                                    {"dio", Line::kData},  {"din", Line::kData},
                                                    {"data", Line::kData}, {"dout", Line::kDataOut}};
  return lines;
}

}  // namespace

std::string line_name(const ChipSpec& chip, Line line) { return to_lower(chip.pin_name(line)); }

PinMap parse_pin_map(std::string_view text, const ChipSpec& chip,
                     const std::vector<std::string>& extra_names) {
  PinMap map;
  for (const std::string& entry : split(text, ',')) {
    const auto equals = entry.find('=');
    if (equals == std::string::npos || equals + 1 == entry.size()) {
      throw UserError("--map", fmt::format("'{}' is not of the form pin=name", entry));
    }
    const std::string name = to_lower(trim(entry.substr(0, equals)));
    const std::string value(trim(entry.substr(equals + 1)));
    bool is_new = true;
    if (const auto line = lines_by_name().find(name); line != lines_by_name().end()) {
      if (!chip.has_line(line->second)) {
        throw UserError("--map", fmt::format("{} has no {} pin", chip.title, name));
      }
      is_new = map.lines.emplace(line->second, value).second;
    } else if (std::find(extra_names.begin(), extra_names.end(), name) != extra_names.end()) {
      is_new = map.extras.emplace(name, value).second;
    } else {
      std::vector<std::string> choices = extra_names;
      for (const auto& [choice, its_line] : lines_by_name()) {
        if (chip.has_line(its_line)) choices.push_back(choice);
      }
      throw UserError("--map", unknown_word("pin", name, choices));
    }
    if (!is_new) throw UserError("--map", fmt::format("'{}' names a pin that is already mapped", entry));
  }
  return map;
}

void require_all_lines(const PinMap& map, const ChipSpec& chip, std::string_view example) {
  for (const Line line : chip.framing().lines) {
    if (map.lines.count(line) != 0) continue;
    throw UserError("--map", fmt::format("{} needs its {} pin mapped, as in --map {}", chip.title,
                                         line_name(chip, line), example));
  }
}

}  // namespace ledsim
