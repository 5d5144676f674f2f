#include "waveform/panel_row.h"

#include <fmt/format.h>

namespace ledsim {

std::string panel_row_text(const PanelReading& panel) {
  // A VCD value ends at a space, and '_' is a shape that a digit can show. GTKWave reads octal escapes.
  constexpr std::string_view kSpace = "\\040";
  if (!panel.scanning()) return "dark";
  std::string row;
  if (panel.kind == PanelKind::kMatrix) {
    for (const PanelCell cell : panel.cells)
      row.append(row.empty() ? "" : kSpace)
          .append(cell.undefined != 0 ? "??" : fmt::format("{:02X}", cell.lit));
    return row;
  }
  for (const char c : panel.text()) row += c == ' ' ? kSpace : std::string_view(&c, 1);
  return '"' + row + '"';
}

}  // namespace ledsim
