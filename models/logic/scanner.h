// The multiplex and key scan. It works out its next edge, so nothing wakes in between. Needs no kernel.
#pragma once

#include <array>
#include <cstdint>

#include "ledsim/chip_spec.h"
#include "models/logic/command_decoder.h"
#include "models/logic/key_latch.h"
#include "models/logic/slot_sequence.h"

namespace ledsim {

// Bit 0 is SEG1 or GRID1. A pin with no bit set floats.
struct ScanOutputs {
  SegmentBits segments;
  std::uint32_t low_grids = 0;
};

class Scanner {
 public:
  Scanner(const ChipSpec& chip, const ChipConfig& config, Picoseconds power_on);

  Picoseconds next_edge_time() const { return next_edge_time_; }
  bool samples_keys_next() const { return next_edge_ == Edge::kKeyPulseEnd; }

  // Makes the edge that is due. Bit 0 of `k_pins` is K1; it matters only if samples_keys_next().
  void make_edge(const CommandDecoder& decoder, unsigned k_pins);

  // Between these times nothing changes and nobody watches, so whole frames may be left out.
  void allow_skip(Picoseconds from, Picoseconds until) {
    skip_from_ = from;
    skip_until_ = until;
  }

  const ScanOutputs& outputs() const { return outputs_; }
  int grid() const { return slots_.grid(); }
  const KeyBytes& key_bytes() const { return keys_.bytes(); }

 private:
  enum class Edge { kSlotEnd, kGridOn, kGridOff, kKeyPulseEnd };
  static constexpr int kKeyPulsesPerSlot = 8;

  void end_slot(const CommandDecoder& decoder);
  bool skip_frames(int grids);
  void start_grid_slot(const CommandDecoder& decoder);
  void start_key_pulse(int pulse);
  int key_line_of(int pulse) const { return pulse + (slots_.odd_frame() ? 1 : 1 + kKeyPulsesPerSlot); }
  void schedule(Edge edge, int sixteenths);

  const ChipSpec* chip_;
  SlotSequence slots_;
  KeyLatch keys_;
  ScanOutputs outputs_;
  Edge next_edge_ = Edge::kSlotEnd;
  Picoseconds next_edge_time_;
  int pulse_width_ = 0;
  int key_pulse_ = 0;
  int masked_grids_ = 0;
  std::uint32_t segment_mask_ = 0;
  Picoseconds skip_from_ = 0;
  Picoseconds skip_until_ = 0;
};

}  // namespace ledsim
