#include "models/logic/scanner.h"

namespace ledsim {

Scanner::Scanner(const ChipSpec& chip, const ChipConfig& config, Picoseconds power_on)
    : chip_(&chip), slots_(chip, config, power_on), next_edge_time_(power_on) {}

KeyScanStep Scanner::make_edge(const Registers& registers, const DisplayRam& ram) {
  KeyScanStep keys;
  switch (next_edge_) {
    case Edge::kSlotEnd:
      keys.slot_ended = slots_.grid() == SlotSequence::kKeySlot;
      end_slot(registers, ram);
      break;
    case Edge::kGridOn:
      outputs_.grids = 1U << (slots_.grid() - 1);
      schedule(Edge::kGridOff, 1 + pulse_width_);
      break;
    case Edge::kGridOff:
      outputs_.grids = 0;
      schedule(Edge::kSlotEnd, 16);
      break;
    case Edge::kKeyPulseEnd:
      keys.sampled_line = key_line_of(key_pulse_);
      start_key_pulse(key_pulse_ + 1);
      break;
  }
  return keys;
}

void Scanner::end_slot(const Registers& registers, const DisplayRam& ram) {
  const int grids = registers.grids;
  outputs_ = {};
  if (skip_rounds(grids)) return;
  slots_.next(grids);
  if (slots_.grid() == SlotSequence::kKeySlot) {
    start_key_pulse(0);
  } else {
    start_grid_slot(registers, ram);
  }
}

bool Scanner::skip_rounds(int grids) {
  const Picoseconds now = next_edge_time_;
  if (now >= skip_until_ || now < skip_from_) return false;
  slots_.skip_rounds(skip_until_ - now, grids);
  skip_until_ = 0;
  schedule(Edge::kSlotEnd, 16);
  return true;
}

void Scanner::start_grid_slot(const Registers& registers, const DisplayRam& ram) {
  if (!registers.display_on || slots_.grid() > chip_->grids) {
    schedule(Edge::kSlotEnd, 16);
    return;
  }
  if (masked_grids_ != registers.grids) {
    masked_grids_ = registers.grids;
    segment_mask_ = chip_->segment_mask(registers.grids);
  }
  const SegmentBits bits = ram.grid_bits(slots_.grid());
  outputs_.segments = {bits.on & segment_mask_, bits.undefined & segment_mask_};
  pulse_width_ = kPulseWidths[static_cast<std::size_t>(registers.brightness)];
  schedule(Edge::kGridOn, 1);
}

void Scanner::start_key_pulse(int pulse) {
  key_pulse_ = pulse;
  if (pulse < kKeyPulsesPerSlot && key_line_of(pulse) <= chip_->key_scan_lines) {
    outputs_.segments.on = 1U << (key_line_of(pulse) - 1);
    schedule(Edge::kKeyPulseEnd, (pulse + 1) * 16 / kKeyPulsesPerSlot);
  } else {
    outputs_.segments.on = 0;
    schedule(Edge::kSlotEnd, 16);
  }
}

// Lines beyond the eighth are scanned in every other round.
int Scanner::key_line_of(int pulse) const {
  const bool upper_lines = chip_->key_scan_lines > kKeyPulsesPerSlot && !slots_.odd_round();
  return 1 + pulse + (upper_lines ? kKeyPulsesPerSlot : 0);
}

void Scanner::schedule(Edge edge, int sixteenths) {
  next_edge_ = edge;
  next_edge_time_ = slots_.time_at(sixteenths);
}

}  // namespace ledsim
