#include "hosts/capture/watched_wires.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "util/pin_map.h"
#include "util/words.h"

namespace ledsim::capture {

Slots WatchedWires::add(const std::vector<Wire>& wires) {
  Slots slots = 0;
  for (const Wire& wire : wires) {
    const auto is_same = [&](const Wire& other) { return other.track == wire.track; };
    const auto slot =
        static_cast<std::size_t>(std::find_if(wires_.begin(), wires_.end(), is_same) - wires_.begin());
    if (slot == kMostSlots) continue;
    if (slot == wires_.size()) wires_.push_back(wire);
    slots |= slot_bit(slot);
  }
  return slots;
}

std::vector<Track> WatchedWires::tracks() const {
  std::vector<Track> tracks(wires_.size());
  std::transform(wires_.begin(), wires_.end(), tracks.begin(), [](const Wire& wire) { return wire.track; });
  return tracks;
}

Slots WatchedWires::of_same_signal(std::size_t slot) const {
  Slots slots = 0;
  for (std::size_t other = 0; other < wires_.size(); ++other) {
    if (wires_[other].track.signal == wires_[slot].track.signal) slots |= slot_bit(other);
  }
  return slots;
}

std::string WatchedWires::names_of(Slots slots) const {
  std::vector<std::string> names;
  for (; slots != 0; slots &= slots - 1) names.push_back(name_of(first_slot(slots)));
  return list_of(names);
}

std::string WatchedWires::map_text(const Assignment& pins) const {
  std::string text;
  for (const Line line : chip_.framing().lines) {
    text +=
        fmt::format("{}{}={}", text.empty() ? "" : ",", line_name(chip_, line), name_of(pins.slot_of(line)));
  }
  if (text.find_first_of(" \t[]()$#*?;&|<>\\\"'`!{}~") == std::string::npos) return text;
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

std::string WatchedWires::choices_text(const TrafficSurvey& survey,
                                       const std::vector<Assignment>& fitting) const {
  constexpr std::size_t kMostMapsShown = 6;
  std::vector<std::string> channels(wires_.size());
  for (std::size_t slot = 0; slot < wires_.size(); ++slot) {
    channels[slot] = fmt::format("{} ({})", name_of(slot), count_of(survey.changes(slot), "change"));
  }
  std::string text = "\n  channels: " + list_of(channels);
  if (!info_.non_digital_columns.empty()) {
    text += "\n  analogue, text or empty: " + list_of(info_.non_digital_columns);
  }
  for (std::size_t i = 0; i < std::min(fitting.size(), kMostMapsShown); ++i) {
    text += fmt::format("\n  {} --map {}", i == 0 ? "choose" : "    or", map_text(fitting[i]));
  }
  if (!fitting.empty()) return text;
  std::vector<std::string> blanks;
  for (const Line line : chip_.framing().lines) blanks.push_back(line_name(chip_, line) + "=CHANNEL");
  return fmt::format("{}\n  name them with --map {}", text, fmt::join(blanks, ","));
}

}  // namespace ledsim::capture
