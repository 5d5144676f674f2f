// Which slot of the multiplex scan comes when. A round has a slot for each grid, then one for the keys.
#pragma once

#include <algorithm>
#include <cstdint>

#include "ledsim/chip_spec.h"
#include "models/logic/oscillator.h"

namespace ledsim {

class SlotSequence {
 public:
  static constexpr int kKeySlot = 0;

  // Starts just before the first slot, which begins at `power_on`.
  SlotSequence(const ChipSpec& chip, const ChipConfig& config, Picoseconds power_on)
      : oscillator_(config.oscillator_hz_for(chip), power_on),
        cycles_per_slot_(config.cycles_per_slot_for(chip)),
        has_key_slot_(chip.has_keys()),
        first_cycle_(-cycles_per_slot_) {}

  // Moves on by one slot, with the number of grids that the mode has at that moment.
  void next(int grids) {
    first_cycle_ += cycles_per_slot_;
    if (grid_ == kKeySlot || (grid_ >= grids && !has_key_slot_)) {
      grid_ = 1;
      odd_round_ = !odd_round_;
    } else {
      grid_ = grid_ < grids ? grid_ + 1 : kKeySlot;
    }
  }

  // Jumps over as many pairs of rounds as fit in `span`: with a steady mode, the scan repeats after two.
  void skip_rounds(Picoseconds span, int grids) {
    const std::int64_t pair = std::int64_t{2} * (grids + (has_key_slot_ ? 1 : 0)) * cycles_per_slot_;
    first_cycle_ += std::max<std::int64_t>(0, oscillator_.cycles_in(span) - 1) / pair * pair;
  }

  // Counted from 1, or kKeySlot.
  int grid() const { return grid_; }
  // The first round is odd.
  bool odd_round() const { return odd_round_; }

  // The time of the cycle that lies `sixteenths` into this slot.
  Picoseconds time_at(int sixteenths) const {
    return oscillator_.time_of(first_cycle_ + cycles_per_slot_ * sixteenths / 16);
  }
  Picoseconds end_time() const { return time_at(16); }

 private:
  Oscillator oscillator_;
  std::int64_t cycles_per_slot_;
  bool has_key_slot_;
  std::int64_t first_cycle_;
  int grid_ = kKeySlot;
  bool odd_round_ = false;
};

}  // namespace ledsim
