#include "waveform/save_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "util/escape.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kNamedMarkers = 26;
// At zoom -z, GTKWave shows 2^z time units in 200 pixels. The waves get about 1000 of the window's width.
constexpr double kZoomStepsAcross = 5;

std::string location_lines(const std::string& vcd_path) {
  const std::string vcd = fs::path(vcd_path).filename().string();
  // A save file has no escapes, so it cannot name a dump that has control characters in its name.
  if (printable(vcd) != vcd) return "";
  // GTKWave looks for the dump relative to the save file, so the pair can be moved.
  return fmt::format("[dumpfile] \"./{}\"\n[savefile] \"./{}\"\n", vcd, save_file_path(vcd));
}

struct View {
  Picoseconds start = 0;
  Picoseconds span = 0;
};

View view_of(const Marker& focus, const std::vector<VcdSignal>& signals, const VcdOptions& options) {
  View view;
  view.span = std::max(focus.span, kMicrosecond);
  view.start = std::max(options.from, focus.time - view.span * 3 / 4);
  // A simulator's dump may begin with a bus of X. Leave that out, unless the marker is about it.
  for (const VcdSignal& signal : signals) {
    if (signal.scope == "bus" && signal.unknown_until < focus.since.value_or(focus.time) - view.span / 2)
      view.start = std::max(view.start, signal.unknown_until);
  }
  return view;
}

// Each interval is followed by a marker on its start.
std::vector<Marker> with_starts(const std::vector<Marker>& markers, const VcdOptions& options) {
  std::vector<Marker> all;
  for (const Marker& marker : markers) {
    all.push_back(marker);
    if (marker.since && *marker.since >= options.from && *marker.since < marker.time)
      all.push_back({*marker.since, "from"});
  }
  all.resize(std::min(all.size(), kNamedMarkers));
  return all;
}

std::string view_lines(const VcdOptions& options, const std::vector<Marker>& markers, View view) {
  const Picoseconds unit = options.bus_only ? kNanosecond : 1;
  const double zoom =
      std::log2(static_cast<double>(view.span) / static_cast<double>(unit) / kZoomStepsAcross);
  std::string text =
      fmt::format("[timestart] {}\n[size] 1280 900\n[pos] -1 -1\n*{:.6f} {}", view.start / unit, -zoom,
                  markers.empty() ? -1 : markers.front().time / unit);
  for (std::size_t i = 0; i < kNamedMarkers; ++i)
    text += fmt::format(" {}", i < markers.size() ? markers[i].time / unit : -1);
  text += "\n";
  for (std::size_t i = 0; i < markers.size(); ++i) {
    text += fmt::format("[markername] {}{}\n", static_cast<char>('A' + i), printable(markers[i].name));
  }
  return text + "[signals_width] 270\n[sst_expanded] 0\n";
}

const char* radix_flags(SignalKind kind) {
  return kind == SignalKind::kHex       ? "@22"
         : kind == SignalKind::kDecimal ? "@24"
         : kind == SignalKind::kText    ? "@20"
                                        : "@28";
}

struct Group {
  std::string_view scope;
  std::string_view title;
};

// A capture may never set the registers, so they have a group of their own, which can be folded away.
constexpr std::array<Group, 7> kGroups = {{{"bus", "Bus"},
                                           {"decoded", "Decoded"},
                                           {"checker", "Findings"},
                                           {"chip", "Chip"},
                                           {"registers", "Registers"},
                                           {"pins", "Pins"},
                                           {"ram", "RAM"}}};

std::string_view group_of(const VcdSignal& signal) {
  const std::string& name = signal.name;
  if (name == "address" || name == "display_on" || name == "brightness" || name == "grids")
    return "registers";
  return signal.scope;
}

// A group is folded if it would show X in the view or after it.
std::string group_lines(const std::vector<VcdSignal>& signals, const Group& group, View view) {
  std::string lines;
  bool folded = false;
  for (const VcdSignal& signal : signals) {
    if (group_of(signal) != group.scope) continue;
    lines += fmt::format("{}\nledsim.{}.{}{}\n", radix_flags(signal.kind), signal.scope, signal.name,
                         signal.range());
    folded = folded || (group.scope != "bus" && signal.unknown_until > view.start);
  }
  if (lines.empty()) return "";
  return fmt::format("{1}\n-{0}\n{2}{3}\n-{0}\n", group.title, folded ? "@c00200" : "@800200", lines,
                     folded ? "@1401200" : "@1000200");
}

}  // namespace

std::string save_file_path(const std::string& vcd_path) {
  return fs::path(vcd_path).replace_extension(".gtkw").string();
}

std::string save_file(const std::string& vcd_path, const std::vector<VcdSignal>& signals,
                      const VcdOptions& options, std::vector<Marker> markers, const Marker& fallback) {
  const auto outside = [&](const Marker& marker) {
    return marker.time < options.from || marker.time > options.to;
  };
  markers.erase(std::remove_if(markers.begin(), markers.end(), outside), markers.end());
  const Marker window_start{options.from, "", std::min(options.to - options.from, kMillisecond)};
  const Marker& focus = !markers.empty() ? markers.front() : outside(fallback) ? window_start : fallback;
  const View view = view_of(focus, signals, options);
  std::string text = location_lines(vcd_path) + view_lines(options, with_starts(markers, options), view);
  for (const Group& group : kGroups) text += group_lines(signals, group, view);
  return text;
}

}  // namespace ledsim
