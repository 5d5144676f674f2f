#include "board/bus_nets.h"

#include <cmath>

namespace ledsim {
namespace {

constexpr double kMcuPullUpOhms = 35e3;  // the middle of an AVR's range

// Of resistors in parallel; 0 stands for one that is not fitted.
std::optional<Picoseconds> rise_time_of(std::initializer_list<double> resistors, double farads) {
  double conductance = 0;
  for (const double ohms : resistors) conductance += ohms > 0 ? 1 / ohms : 0;
  if (conductance == 0) return std::nullopt;
  return std::llround(kRiseTimePerRc * farads / conductance * static_cast<double>(kSecond));
}

}  // namespace

BusNets::BusNets(const ChipSpec& chip, const BusParts& parts) {
  const std::vector<Line>& fitted = chip.pull_ups.lines;
  for (const Line line : {Line::kStb, Line::kClk, Line::kData}) {
    const bool is_fitted = std::count(fitted.begin(), fitted.end(), line) != 0;
    const double on_board = is_fitted ? parts.pull_up_ohms.value_or(chip.pull_ups.ohms) : 0;
    const double in_chip = line == Line::kData ? chip.internal_pull_up_ohms : 0;
    net(line).rise_time = rise_time_of({on_board, in_chip}, parts.capacitance_farads);
    net(line).rise_time_with_mcu =
        rise_time_of({on_board, in_chip, kMcuPullUpOhms}, parts.capacitance_farads);
  }
}

void BusNets::advance_to(Picoseconds now) {
  if (now < next_rise_) return;
  next_rise_ = kNever;
  for (const Line line : {Line::kStb, Line::kClk, Line::kData}) resolve(line, now);
}

}  // namespace ledsim
