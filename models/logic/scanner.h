// The multiplex and key scan. It works out its next edge, so nothing wakes in between.
//
//   slot      |  GRID1            |  GRID2            | ... |  keys             |
//   SEG       <====== byte 0 =====><====== byte 2 ====>     <KS1><KS2> ... <KS8>
//   GRID1 on  __/^^^^^^^^^^\\_____________________________________________________
//              ^ 1/16       ^ (1 + pulse width)/16
#pragma once

#include <array>
#include <cstdint>

#include "ledsim/chip_spec.h"
#include "models/logic/command_decoder.h"
#include "models/logic/display_ram.h"
#include "models/logic/slot_sequence.h"

namespace ledsim {

// Bit 0 is SEG1 or GRID1. A set bit is a pin that is on; the others float.
struct ScanOutputs {
  SegmentBits segments;
  std::uint32_t grids = 0;
};

// What an edge of the scan asks of the key latch.
struct KeyScanStep {
  int sampled_line = 0;  // the KS line whose pulse has just ended, or 0
  bool slot_ended = false;
};

class Scanner {
 public:
  Scanner(const ChipSpec& chip, const ChipConfig& config, Picoseconds power_on);

  Picoseconds next_edge_time() const { return next_edge_time_; }
  // Makes the edge that is due.
  KeyScanStep make_edge(const Registers& registers, const DisplayRam& ram);

  // Between these times nothing changes and nobody watches, so whole rounds may be left out.
  void allow_skip(Picoseconds from, Picoseconds until) {
    skip_from_ = from;
    skip_until_ = until;
  }

  const ScanOutputs& outputs() const { return outputs_; }
  int grid() const { return slots_.grid(); }

 private:
  enum class Edge { kSlotEnd, kGridOn, kGridOff, kKeyPulseEnd };
  static constexpr int kKeyPulsesPerSlot = 8;

  void end_slot(const Registers& registers, const DisplayRam& ram);
  bool skip_rounds(int grids);
  void start_grid_slot(const Registers& registers, const DisplayRam& ram);
  void start_key_pulse(int pulse);
  int key_line_of(int pulse) const;
  void schedule(Edge edge, int sixteenths);

  const ChipSpec* chip_;
  SlotSequence slots_;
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
