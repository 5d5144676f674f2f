#include "models/blocks/scanner_block.h"

#include "models/bits.h"

namespace ledsim {

ScannerBlock::ScannerBlock(const sc_core::sc_module_name& name, const ChipSpec& chip,
                           const ChipConfig& config, ChipPins& pins, const Neighbours& neighbours)
    : Block(name),
      chip_(chip),
      config_(config),
      pins_(pins),
      neighbours_(neighbours),
      segment_on_(to_logic(segment_on_level(chip.polarity))),
      grid_on_(to_logic(grid_on_level(chip.polarity))),
      logic_(chip, config, 0) {
  SC_METHOD(scan);
  sensitive << timer_;
}

void ScannerBlock::end_of_elaboration() {
  Block::end_of_elaboration();
  for (std::size_t i = 0; i < pins_.outputs.size(); ++i) {
    Output& port = *pins_.outputs[i];
    if (port.size() == 0) continue;
    const OutputPin& pin = chip_.outputs[i];
    if (pin.segment != 0) segment_nets_.at(static_cast<std::size_t>(pin.segment) - 1) = port[0];
    if (pin.grid != 0) grid_nets_.at(static_cast<std::size_t>(pin.grid) - 1) = port[0];
  }
}

void ScannerBlock::scan() {
  if (!started_) float_all_pins();
  started_ = true;
  const Picoseconds now = clock().now();
  neighbours_.shift_register.catch_up(now);
  while (logic_.next_edge_time() <= now) {
    const KeyScanStep keys =
        logic_.make_edge(neighbours_.decoder.logic().registers(), neighbours_.ram.logic());
    if (key_latch_ == nullptr) continue;
    if (keys.sampled_line != 0) key_latch_->sample(keys.sampled_line);
    if (keys.slot_ended) key_latch_->latch();
  }
  drive_pins(logic_.outputs());
  timer_.notify(clock().delay_until(logic_.next_edge_time()));
  tell_watchers();
}

void ScannerBlock::float_all_pins() {
  for (const auto& port : pins_.outputs) {
    if (port->size() != 0) (*port)->write(sc_dt::SC_LOGIC_Z);
  }
}

// A pin that is SEG in one mode and GRID in another never changes in both roles at once: GRID moves only
// inside a slot, and SEG only at its ends.
void ScannerBlock::drive_pins(const ScanOutputs& next) {
  for_each_bit(next.grids ^ driven_.grids, [&](std::size_t bit) {
    if (Net* net = grid_nets_[bit]) net->write((next.grids >> bit & 1) != 0 ? grid_on_ : sc_dt::SC_LOGIC_Z);
  });
  const SegmentBits& bits = next.segments;
  const std::uint32_t changed =
      (bits.on ^ driven_.segments.on) | (bits.undefined ^ driven_.segments.undefined);
  for_each_bit(changed, [&](std::size_t bit) {
    const bool undefined = (bits.undefined >> bit & 1) != 0;
    const bool on = (bits.on >> bit & 1) != 0;
    if (Net* net = segment_nets_[bit])
      net->write(undefined ? sc_dt::SC_LOGIC_X : on ? segment_on_ : sc_dt::SC_LOGIC_Z);
  });
  driven_ = next;
}

Level ScannerBlock::level_of(const OutputPin& pin) const {
  if ((driven_.grids & bit_of_pin(pin.grid)) != 0) return to_level(grid_on_);
  if ((driven_.segments.undefined & bit_of_pin(pin.segment)) != 0) return Level::kUnknown;
  return (driven_.segments.on & bit_of_pin(pin.segment)) != 0 ? to_level(segment_on_) : Level::kFloating;
}

void ScannerBlock::power_cycle(Picoseconds now) {
  logic_ = Scanner(chip_, config_, now);
  if (started_) timer_.notify(sc_core::SC_ZERO_TIME);
}

}  // namespace ledsim
