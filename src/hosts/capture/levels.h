// The levels of all the wires that are watched in a capture. Each wire has a slot, which is a bit in a word.
#pragma once

#include <cstdint>

#include "ledsim/chip_spec.h"
#include "models/level.h"

namespace ledsim::capture {

inline constexpr std::size_t kMostSlots = 64;

// A set of watched wires, a bit for each.
using Slots = std::uint64_t;

constexpr Slots slot_bit(std::size_t slot) { return Slots{1} << slot; }
inline std::size_t count(Slots slots) { return static_cast<std::size_t>(__builtin_popcountll(slots)); }
inline std::size_t first_slot(Slots slots) { return static_cast<std::size_t>(__builtin_ctzll(slots)); }

// The levels of all watched wires. Each Level's number is split over two words, so that one operation
// compares or sets all slots.
class Levels {
 public:
  // All slots are unknown.
  Levels() = default;
  // These slots are high, and the others low.
  static Levels from_bits(Slots high) { return {high, 0}; }

  Level at(std::size_t slot) const {
    return static_cast<Level>((bit0_ >> slot & 1) | (bit1_ >> slot & 1) << 1);
  }
  void set(Slots slots, Level level) {
    const auto number = static_cast<Slots>(level);
    bit0_ = (bit0_ & ~slots) | (slots & (0 - (number & 1)));
    bit1_ = (bit1_ & ~slots) | (slots & (0 - (number >> 1)));
  }

  Slots low() const { return ~bit0_ & ~bit1_; }
  Slots high() const { return bit0_ & ~bit1_; }
  Slots floating() const { return ~bit0_ & bit1_; }
  Slots unknown() const { return bit0_ & bit1_; }

  // A capture shows a released line as z, where a board's pull-up would make it high.
  Levels pulled_up(Slots slots) const {
    const Slots raised = slots & floating();
    return {bit0_ | raised, bit1_ & ~raised};
  }
  Slots differences(const Levels& other) const { return (bit0_ ^ other.bit0_) | (bit1_ ^ other.bit1_); }
  // The slots that went from low to high, or from high to low.
  Slots edges_since(const Levels& before) const { return (bit0_ ^ before.bit0_) & ~(bit1_ | before.bit1_); }

 private:
  static_assert(static_cast<int>(Level::kLow) == 0b00 && static_cast<int>(Level::kHigh) == 0b01 &&
                    static_cast<int>(Level::kFloating) == 0b10 && static_cast<int>(Level::kUnknown) == 0b11,
                "Levels stores the two bits of each Level's number");

  Levels(Slots bit0, Slots bit1) : bit0_(bit0), bit1_(bit1) {}

  Slots bit0_ = ~Slots{0};
  Slots bit1_ = ~Slots{0};
};

struct Sample {
  Picoseconds time = 0;
  Levels levels;
  Slots unrecorded = 0;  // in a gap of the recording, so their levels mean nothing
};

}  // namespace ledsim::capture
