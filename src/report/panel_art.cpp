#include "report/panel_art.h"

#include <array>

namespace ledsim {
namespace {

std::string draw_led(PanelCell cell, int bit, std::string_view on, std::string_view off, const Style& style) {
  if ((cell.lit >> bit & 1) != 0) return style.paint(Ink::kLed, on);
  if ((cell.undefined >> bit & 1) != 0) return style.paint(Ink::kYellow, "?");
  return off == " " ? " " : style.paint(Ink::kDim, off);
}

std::vector<std::string> digit_art(const PanelReading& panel, const Style& style) {
  // Each letter stands for its segment, and h for the point.
  constexpr std::array<std::string_view, 3> kShape = {" a  ", "fgb ", "edch"};
  constexpr std::string_view kStrokes = "_||_||_.";
  std::vector<std::string> lines;
  for (const std::string_view row : kShape) {
    std::string& line = lines.emplace_back();
    for (const PanelCell cell : panel.cells) {
      for (const char place : row) {
        line += place == ' '
                    ? " "
                    : draw_led(cell, place - 'a', kStrokes.substr(static_cast<std::size_t>(place - 'a'), 1),
                               " ", style);
      }
    }
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

std::vector<std::string> dot_art(const PanelReading& panel, const Style& style) {
  std::vector<std::string> lines;
  for (int row = 0; row < panel.rows; ++row) {
    std::string& line = lines.emplace_back();
    for (const PanelCell cell : panel.cells)
      line += (line.empty() ? "" : " ") + draw_led(cell, row, "#", ".", style);
  }
  return lines;
}

}  // namespace

std::vector<std::string> panel_art(const PanelReading& panel, const Style& style) {
  return panel.kind == PanelKind::kMatrix ? dot_art(panel, style) : digit_art(panel, style);
}

}  // namespace ledsim
