#include "ledsim/chip_spec.h"

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace ledsim {
namespace {

// The number after `prefix` in a pin's name, or 0.
int number_after(const std::string& pin, const std::string& prefix) {
  const auto at = pin.find(prefix);
  return at == std::string::npos ? 0 : std::stoi(pin.substr(at + prefix.size()));
}

// Derives the LED pins from the pinout, so that the two cannot disagree.
ChipSpec with_outputs(ChipSpec chip) {
  for (const std::string& pin : chip.pinout) {
    OutputPin output{"", number_after(pin, "SEG"), number_after(pin, "GRID")};
    if (output.segment != 0) output.name = "SEG" + std::to_string(output.segment);
    if (output.grid != 0)
      output.name += (output.name.empty() ? "GRID" : "_GRID") + std::to_string(output.grid);
    if (output.name.empty()) continue;
    chip.segments = std::max(chip.segments, output.segment);
    chip.grids = std::max(chip.grids, output.grid);
    chip.outputs.push_back(output);
  }
  const auto rank = [&](const OutputPin& pin) {
    return pin.segment != 0 ? pin.segment : chip.segments + pin.grid;
  };
  std::sort(chip.outputs.begin(), chip.outputs.end(),
            [&](const OutputPin& a, const OutputPin& b) { return rank(a) < rank(b); });
  return chip;
}

ChipSpec gn1616() {
  ChipSpec chip;
  chip.name = "gn1616";
  chip.title = "GN1616";
  chip.aliases = {"tm1616"};
  chip.package = "SOP16";
  chip.pinout = {"DIO",  "CLK",  "STB",  "VDD",   "SEG1",  "SEG2", "SEG3",  "SEG4",
                 "SEG5", "SEG6", "SEG7", "GRID4", "GRID3", "GND",  "GRID2", "GRID1"};
  chip.data_pin = "DIO";
  chip.internal_pull_up_ohms = 20e3;
  chip.ram_bytes = 14;
  chip.bytes_per_grid = 2;
  chip.documented_modes = {0};
  chip.power_on_grids = 7;
  chip.oscillator_hz = 450'000;
  chip.oscillator_tolerance_percent = 5;
  return with_outputs(chip);
}

ChipSpec gn1623() {
  ChipSpec chip;
  chip.name = "gn1623";
  chip.title = "GN1623";
  chip.aliases = {"tm1623"};
  chip.package = "SOP32";
  chip.pinout = {
      "NC",       "DOUT",     "DIN",      "CLK",        "STB",   "K1",          "K2",          "K3",
      "VDD",      "SEG1/KS1", "SEG2/KS2", "SEG3/KS3",   "NC",    "SEG4/KS4",    "SEG5/KS5",    "SEG6/KS6",
      "SEG7/KS7", "SEG8/KS8", "SEG9/KS9", "SEG10/KS10", "SEG11", "SEG12/GRID7", "SEG13/GRID6", "SEG14/GRID5",
      "VDD",      "GND",      "GRID4",    "GRID3",      "GND",   "GRID2",       "GRID1",       "GND"};
  chip.data_pin = "DIN";
  chip.data_out_pin = "DOUT";
  chip.ram_bytes = 14;
  chip.bytes_per_grid = 2;
  chip.documented_modes = {0, 1, 2, 3};
  chip.power_on_grids = 7;
  chip.read_command = ReadCommand::kReadsKeys;
  chip.key_scan_lines = 10;
  chip.key_inputs = 3;
  chip.oscillator_hz = 450'000;
  chip.oscillator_tolerance_percent = 5;
  return with_outputs(chip);
}

ChipSpec gn1640() {
  ChipSpec chip;
  chip.name = "gn1640";
  chip.title = "GN1640";
  chip.package = "SOP28";
  chip.pinout = {"GRID12", "GRID13", "GRID14", "GRID15", "GRID16", "GND",    "DATA",
                 "CLK",    "SEG1",   "SEG2",   "SEG3",   "SEG4",   "SEG5",   "SEG6",
                 "SEG7",   "SEG8",   "VDD",    "GRID1",  "GRID2",  "GRID3",  "GRID4",
                 "GRID5",  "GRID6",  "GRID7",  "GRID8",  "GRID9",  "GRID10", "GRID11"};
  chip.bus = BusKind::kTwoWire;
  chip.data_pin = "DATA";
  chip.pull_ups = {0, {Line::kClk, Line::kData}};
  chip.ram_bytes = 16;
  chip.bytes_per_grid = 1;
  chip.power_on_grids = 16;
  chip.read_command = ReadCommand::kWrites;
  chip.oscillator_hz = 450'000;
  return with_outputs(chip);
}

ChipSpec tm1640() {
  ChipSpec chip = gn1640();
  chip.name = "tm1640";
  chip.title = "TM1640";
  chip.fixed_mode_steps = true;
  return chip;
}

ChipSpec gs1629a() {
  ChipSpec chip;
  chip.name = "gs1629a";
  chip.title = "GS1629A";
  chip.aliases = {"tm1629a"};
  chip.package = "SOP32";
  chip.pinout = {"GRID4", "GRID3", "VSS",  "GRID2", "GRID1", "VSS",   "DIO",   "CLK",
                 "STB",   "VDD",   "SEG1", "SEG2",  "SEG3",  "SEG4",  "SEG5",  "SEG6",
                 "SEG7",  "SEG8",  "SEG9", "SEG10", "SEG11", "SEG12", "SEG13", "SEG14",
                 "SEG15", "SEG16", "VDD",  "GRID8", "GRID7", "VSS",   "GRID6", "GRID5"};
  chip.data_pin = "DIO";
  chip.ram_bytes = 16;
  chip.bytes_per_grid = 2;
  chip.power_on_grids = 8;
  chip.oscillator_hz = 400'000;
  chip.oscillator_tolerance_percent = 5;
  return with_outputs(chip);
}

}  // namespace

const Framing& ChipSpec::framing() const {
  static const Framing by_strobe = {{Line::kStb, Line::kClk, Line::kData}, Line::kStb, false, 0, true};
  static const Framing by_start_and_stop = {{Line::kClk, Line::kData}, Line::kData, true, 1, false};
  return bus == BusKind::kThreeWire ? by_strobe : by_start_and_stop;
}

bool ChipSpec::has_line(Line line) const {
  const std::vector<Line>& lines = framing().lines;
  return line == Line::kDataOut ? !data_out_pin.empty() : std::count(lines.begin(), lines.end(), line) != 0;
}

std::string ChipSpec::pin_name(Line line) const {
  switch (line) {
    case Line::kStb: return "STB";
    case Line::kClk: return "CLK";
    case Line::kData: return data_pin;
    case Line::kDataOut: break;
  }
  return "DOUT";
}

std::uint32_t ChipSpec::segment_mask(int scanned_grids) const {
  std::uint32_t mask = 0;
  for (const OutputPin& pin : outputs) {
    const bool serves_as_grid = pin.grid != 0 && pin.grid <= scanned_grids;
    if (pin.segment != 0 && !serves_as_grid) mask |= 1U << (pin.segment - 1);
  }
  return mask;
}

std::int64_t ChipConfig::oscillator_hz_for(const ChipSpec& chip) const {
  if (oscillator_hz == 0) return chip.oscillator_hz;
  if (oscillator_hz < 1'000 || oscillator_hz > 10'000'000) {
    throw std::invalid_argument("the oscillator must run at 1 kHz to 10 MHz");
  }
  return oscillator_hz;
}

int ChipConfig::cycles_per_slot_for(const ChipSpec& chip) const {
  if (cycles_per_slot == 0) return chip.cycles_per_slot;
  if (cycles_per_slot < 16 || cycles_per_slot > 65536) {
    throw std::invalid_argument("a slot must have 16 to 65536 cycles");
  }
  return cycles_per_slot;
}

Picoseconds ChipConfig::slot_time(const ChipSpec& chip) const {
  return cycles_per_slot_for(chip) * kSecond / oscillator_hz_for(chip) + 1;
}

Picoseconds ChipConfig::longest_frame(const ChipSpec& chip) const {
  return (std::max(chip.grids, chip.power_on_grids) + (chip.has_keys() ? 1 : 0)) * slot_time(chip);
}

Picoseconds ChipConfig::settle_time(const ChipSpec& chip) const {
  return 2 * (longest_frame(chip) + slot_time(chip));
}

const std::vector<ChipSpec>& all_chips() {
  static const std::vector<ChipSpec> chips = {gn1616(), gn1623(), gn1640(), gs1629a(), tm1640()};
  return chips;
}

const ChipSpec* find_chip(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const ChipSpec& chip : all_chips()) {
    const bool is_alias = std::find(chip.aliases.begin(), chip.aliases.end(), lower) != chip.aliases.end();
    if (chip.name == lower || is_alias) return &chip;
  }
  return nullptr;
}

}  // namespace ledsim
