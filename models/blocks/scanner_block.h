// chip.scanner: drives the SEG and GRID pins from RAM, and tells the key latch when to sample.
#pragma once

#include <array>

#include "models/blocks/command_decoder_block.h"
#include "models/logic/scanner.h"

namespace ledsim {

class ScannerBlock : public Block {
 public:
  struct Neighbours {
    ShiftRegisterBlock& shift_register;
    const CommandDecoderBlock& decoder;
    const DisplayRamBlock& ram;
  };

  ScannerBlock(const sc_core::sc_module_name& name, const ChipSpec& chip, const ChipConfig& config,
               ChipPins& pins, const Neighbours& neighbours);
  void feed(KeyLatchBlock* key_latch) { key_latch_ = key_latch; }

  void allow_skip(Picoseconds from, Picoseconds until) { logic_.allow_skip(from, until); }
  void power_cycle(Picoseconds now);

  const Scanner& logic() const { return logic_; }
  // What it drives on one of ChipSpec::outputs.
  Level level_of(const OutputPin& pin) const;

 private:
  LEDSIM_HAS_PROCESS(ScannerBlock);
  using Net = sc_core::sc_signal_inout_if<sc_dt::sc_logic>;
  static constexpr std::size_t kMostPins = 32;

  void end_of_elaboration() override;
  void scan();
  void float_all_pins();
  void drive_pins(const ScanOutputs& next);

  const ChipSpec& chip_;
  const ChipConfig& config_;
  ChipPins& pins_;
  Neighbours neighbours_;
  KeyLatchBlock* key_latch_ = nullptr;
  const sc_dt::sc_logic segment_on_;
  const sc_dt::sc_logic grid_on_;
  // By pin number less one; null where the pin is missing or open.
  std::array<Net*, kMostPins> segment_nets_{};
  std::array<Net*, kMostPins> grid_nets_{};

  Scanner logic_;
  ScanOutputs driven_;
  bool started_ = false;
  sc_core::sc_event timer_;
};

}  // namespace ledsim
