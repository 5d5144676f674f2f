#include "report/panel_svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/wording.h"
#include "util/escape.h"

namespace ledsim {
namespace {

constexpr int kBorder = 22;
constexpr int kDotPitch = 24;
constexpr int kDigitPitch = 74;
constexpr int kDigitHeight = 94;

struct Point {
  double x;
  double y;
};

std::string circle_path(Point centre, double radius) {
  return fmt::format("M{:.1f} {:.1f}a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0z", centre.x - radius, centre.y,
                     fmt::arg("r", radius), fmt::arg("d", 2 * radius));
}

// `place` is on the centre lines of an upright digit.
Point slanted(Point place, int digit) {
  constexpr double kSlant = 0.12;
  return {kBorder + digit * kDigitPitch + 5 + place.x + (kDigitHeight - 10 - place.y) * kSlant,
          kBorder + 5 + place.y};
}

std::string segment_path(int digit, std::size_t segment) {
  struct Stroke {
    Point start;
    bool upright;
  };
  constexpr double kLength = 42;
  constexpr std::array<Stroke, 7> kStrokes = {{{{0, 0}, false},
                                               {{kLength, 0}, true},
                                               {{kLength, kLength}, true},
                                               {{0, 2 * kLength}, false},
                                               {{0, kLength}, true},
                                               {{0, 0}, true},
                                               {{0, kLength}, false}}};
  // Along the stroke, and across it.
  constexpr std::array<Point, 6> kOutline = {
      {{1.5, 0}, {6, -4.5}, {kLength - 6, -4.5}, {kLength - 1.5, 0}, {kLength - 6, 4.5}, {6, 4.5}}};
  if (segment == kStrokes.size()) return circle_path(slanted({kLength + 14, 2 * kLength}, digit), 5);

  const auto& [start, upright] = kStrokes[segment];
  std::string path;
  for (const auto& [along, across] : kOutline) {
    const Point corner =
        slanted({start.x + (upright ? across : along), start.y + (upright ? along : across)}, digit);
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', corner.x, corner.y);
  }
  return path + "z";
}

std::string dot_path(int column, int row) {
  return circle_path({kBorder + (column + 0.5) * kDotPitch, kBorder + (row + 0.5) * kDotPitch}, 9);
}

// The LEDs whose bits `pick` takes from their cell.
std::string led_paths(const PanelReading& panel, std::uint32_t (*pick)(PanelCell)) {
  std::string paths;
  int column = 0;
  for (const PanelCell cell : panel.cells) {
    for (int bit = 0; bit < panel.rows; ++bit) {
      if ((pick(cell) >> bit & 1) == 0) continue;
      paths +=
          fmt::format("<path data-led=\"{}.{}\" d=\"{}\"/>\n", column, bit,
                      panel.kind == PanelKind::kMatrix ? dot_path(column, bit)
                                                       : segment_path(column, static_cast<std::size_t>(bit)));
    }
    ++column;
  }
  return paths;
}

}  // namespace

double perceived_brightness(const PanelReading& panel) {
  if (!panel.scanning()) return 0;
  // The length of a round is not known until the scan's first one is over.
  const Picoseconds round = panel.frame_time > 0
                                ? panel.frame_time
                                : panel.slot_time * static_cast<Picoseconds>(panel.cells.size());
  const double duty =
      static_cast<double>(panel.pulse_width) / static_cast<double>(std::max(round, panel.pulse_width));
  const double highest_duty = kPulseWidths.back() / 16.0 / ChipSpec::grids_in_mode(0);
  // The eye's lightness goes with the cube root of the light.
  return std::min(1.0, std::cbrt(duty / highest_duty));
}

std::string panel_svg(const Result& result) {
  const PanelReading& panel = result.panel;
  const bool dots = panel.kind == PanelKind::kMatrix;
  const int width = 2 * kBorder + static_cast<int>(panel.cells.size()) * (dots ? kDotPitch : kDigitPitch);
  const int height = 2 * kBorder + (dots ? panel.rows * kDotPitch : kDigitHeight);
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{w}" height="{h}" viewBox="0 0 {w} {h}">
<title>{title}</title>
<desc>At the end: {caption}.</desc>
<filter id="glow" filterUnits="userSpaceOnUse" x="0" y="0" width="{w}" height="{h}">
<feGaussianBlur stdDeviation="3.5"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>
</filter>
<rect width="{w}" height="{h}" rx="10" fill="#0c0a0a"/>
<g class="dark" fill="#1f1a1a">
{dark}</g>
<g class="lit" fill="#ff5230" opacity="{brightness:.3f}" filter="url(#glow)">
{lit}</g>
<g class="undefined" fill="#3d3110" stroke="#f2c037" stroke-width="1.2" stroke-dasharray="3 2">
{undefined}</g>
</svg>
)svg",
      fmt::arg("w", width), fmt::arg("h", height),
      fmt::arg("title", xml_text(fmt::format("The panel of {} on {}", result.subject, result.chip->title))),
      fmt::arg("caption", xml_text(panel_caption(result, panel))),
      fmt::arg("brightness", perceived_brightness(panel)),
      fmt::arg("dark", led_paths(panel, [](PanelCell) { return ~std::uint32_t{0}; })),
      fmt::arg("lit", led_paths(panel, [](PanelCell cell) { return cell.lit; })),
      fmt::arg("undefined", led_paths(panel, [](PanelCell cell) { return cell.undefined; })));
}

}  // namespace ledsim
