// How a panel's LEDs are wired, and what an eye sees on them. Needs no SystemC.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ledsim/chip_spec.h"

namespace ledsim {

enum class PanelKind {
  kCommonCathode,  // a digit is a GRID; its segments are SEG pins
  kCommonAnode,    // a digit is a SEG; its segments are GRID pins. With 16 grids, digits 9-16 use GRID9-16
  kMatrix,         // a column is a GRID; a row is a SEG
};

// Both lists hold pin numbers, from 1. An empty list is the datasheet's order.
struct PanelLayout {
  PanelKind kind = PanelKind::kCommonCathode;
  std::vector<int> segments =
      {};                        // for a, b, c, d, e, f, g and the point, 0 if unwired; or rows from the top
  std::vector<int> digits = {};  // digits or columns from the left

  // With both lists filled in. Throws std::invalid_argument for a pin that is repeated or not on the chip.
  PanelLayout completed_for(const ChipSpec& chip) const;
};

// One LED in the last round of the scan.
struct Led {
  Picoseconds on_time = 0;
  bool undefined = false;  // its SEG pin was X
};

// A digit or a column. Bit 0 is segment a, or the top row.
struct PanelCell {
  std::uint32_t lit = 0;
  std::uint32_t undefined = 0;

  bool operator==(const PanelCell& other) const { return lit == other.lit && undefined == other.undefined; }
};

struct PanelReading {
  PanelKind kind = PanelKind::kCommonCathode;
  int rows = 0;  // bits in a cell
  std::vector<PanelCell> cells;
  std::vector<std::vector<Led>> leds;  // by GRID, then by SEG

  // All 0 while no GRID pin pulses.
  Picoseconds pulse_width = 0;
  Picoseconds slot_time = 0;
  Picoseconds frame_time = 0;

  bool scanning() const { return pulse_width > 0; }
  // Numbered from 1. Throws std::out_of_range.
  const Led& led(int seg, int grid) const;
  // The pulse width in sixteenths of a slot.
  int duty_sixteenths() const;
  double refresh_hz() const;

  // The digits without trailing blanks, '?' for an unknown shape. Empty for a matrix.
  std::string text() const;
  // Where two characters share a shape, `text` may use either.
  bool shows(std::string_view text) const;
};

}  // namespace ledsim
