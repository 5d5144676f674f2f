#include "models/logic/scanner.h"

namespace ledsim {

Scanner::Scanner(const ChipSpec& chip, const ChipConfig& config, Picoseconds power_on)
    : chip_(&chip), slots_(chip, config, power_on), next_edge_time_(power_on) {}

void Scanner::make_edge(const CommandDecoder& decoder, unsigned k_pins) {
  switch (next_edge_) {
    case Edge::kSlotEnd: end_slot(decoder); break;
    case Edge::kGridOn:
      outputs_.low_grids = 1U << (slots_.grid() - 1);
      schedule(Edge::kGridOff, 1 + pulse_width_);
      break;
    case Edge::kGridOff:
      outputs_.low_grids = 0;
      schedule(Edge::kSlotEnd, 16);
      break;
    case Edge::kKeyPulseEnd:
      keys_.sample(key_line_of(key_pulse_), k_pins);
      start_key_pulse(key_pulse_ + 1);
      break;
  }
}

void Scanner::end_slot(const CommandDecoder& decoder) {
  const int grids = decoder.registers().grids;
  outputs_ = {};
  if (slots_.grid() == SlotSequence::kKeySlot) keys_.latch();
  if (skip_frames(grids)) return;
  slots_.next(grids);
  if (slots_.grid() == SlotSequence::kKeySlot) {
    start_key_pulse(0);
  } else {
    start_grid_slot(decoder);
  }
}

bool Scanner::skip_frames(int grids) {
  const Picoseconds now = next_edge_time_;
  if (now >= skip_until_ || now < skip_from_) return false;
  slots_.skip_frames(skip_until_ - now, grids);
  skip_until_ = 0;
  schedule(Edge::kSlotEnd, 16);
  return true;
}

void Scanner::start_grid_slot(const CommandDecoder& decoder) {
  const Registers& registers = decoder.registers();
  if (!registers.display_on || slots_.grid() > chip_->grids) {
    schedule(Edge::kSlotEnd, 16);
    return;
  }
  if (masked_grids_ != registers.grids) {
    masked_grids_ = registers.grids;
    segment_mask_ = chip_->segment_mask(registers.grids);
  }
  const SegmentBits bits = decoder.ram().grid_bits(slots_.grid());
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

void Scanner::schedule(Edge edge, int sixteenths) {
  next_edge_ = edge;
  next_edge_time_ = slots_.time_at(sixteenths);
}

}  // namespace ledsim
