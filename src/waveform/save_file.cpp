#include "waveform/save_file.h"

#include <fmt/format.h>

#include <algorithm>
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
  // The format has no escapes, so such a name cannot be written down.
  if (printable(vcd) != vcd) return "";
  // GTKWave finds the dump by how these two paths differ, so the folder in them need not exist.
  return fmt::format("[dumpfile] \"./{}\"\n[savefile] \"./{}\"\n", vcd, save_file_path(vcd));
}

std::string view_lines(const VcdOptions& options, const std::vector<Marker>& markers, const Marker& focus) {
  const Picoseconds unit = options.bus_only ? kNanosecond : 1;
  const Picoseconds span = std::max(focus.span, 10 * kMicrosecond);
  const double zoom = std::log2(static_cast<double>(span) / static_cast<double>(unit) / kZoomStepsAcross);
  std::string text = fmt::format("[timestart] {}\n[size] 1280 900\n[pos] -1 -1\n*{:.6f} {}",
                                 std::max(options.from, focus.time - span * 3 / 4) / unit, -zoom,
                                 markers.empty() ? -1 : focus.time / unit);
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

std::string group_lines(const std::vector<VcdSignal>& signals, const char* scope, const char* title) {
  std::string lines;
  for (const VcdSignal& signal : signals) {
    if (signal.scope != scope) continue;
    lines +=
        fmt::format("{}\nledsim.{}.{}{}\n", radix_flags(signal.kind), scope, signal.name, signal.range());
  }
  return lines.empty() ? "" : fmt::format("@800200\n-{0}\n{1}@1000200\n-{0}\n", title, lines);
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
  markers.resize(std::min(markers.size(), kNamedMarkers));
  const Marker window_start{options.from, "", std::min(options.to - options.from, kMillisecond)};
  const Marker& focus = !markers.empty() ? markers.front() : outside(fallback) ? window_start : fallback;
  return location_lines(vcd_path) + view_lines(options, markers, focus) + group_lines(signals, "bus", "Bus") +
         group_lines(signals, "checker", "Findings") + group_lines(signals, "chip", "Chip") +
         group_lines(signals, "pins", "Pins") + group_lines(signals, "ram", "RAM");
}

}  // namespace ledsim
