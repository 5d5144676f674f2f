// Colour for the terminal.
#pragma once

#include <string>
#include <string_view>

#include "report/grade.h"

namespace ledsim {

enum class Ink { kBold, kDim, kRed, kGreen, kYellow, kLed };

struct Style {
  // Colour only on a terminal, and never with NO_COLOR.
  static Style for_standard_output();

  std::string paint(Ink ink, std::string_view text) const;
  // "PASS", "PASS WITH WARNINGS", "FAIL" or "INCONCLUSIVE".
  std::string badge(Grade grade) const;

  bool colour = false;
};

}  // namespace ledsim
