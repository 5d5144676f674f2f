// Joins a chip's blocks to each other and to its ports.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "ledsim/models.h"
#include "models/bus_inputs.h"
#include "models/logic/command_decoder.h"
#include "models/logic/key_readout.h"
#include "models/logic/scanner.h"
#include "models/logic/shift_register.h"

namespace ledsim {

class ChipCore {
 public:
  ChipCore(const ChipSpec& spec, const ChipConfig& config, bool already_running);

  // Acts on the instant that is still open. Call it only when that instant has no delta cycle left.
  void close_instant();
  // Acts on an open instant that is already past.
  void catch_up() {
    if (instant_.ended_before(clock_.now())) close_instant();
  }

  const ShiftRegister& shift_register() const { return shift_register_; }
  const CommandDecoder& decoder() const { return decoder_; }
  const Scanner& scanner() const { return scanner_; }
  void allow_scan_skip(Picoseconds from, Picoseconds until) { scanner_.allow_skip(from, until); }

  // When RAM or a register that the scan reads last changed.
  Picoseconds last_display_change() const { return last_display_change_; }
  // `listener` is called after each edge of the scan, even one that moves no pin.
  void on_scan_edge(std::function<void()> listener) { scan_listener_ = std::move(listener); }

 private:
  friend class Chip;
  using Net = sc_core::sc_signal_inout_if<sc_dt::sc_logic>;
  static constexpr std::size_t kMostPins = 32;

  void connect();
  void on_bus();
  void drive_data_out(Picoseconds now);
  void on_scan();
  unsigned read_k_pins() const;
  void drive_outputs(const ScanOutputs& next);
  void power_cycle();

  const ChipSpec spec_;
  const ChipConfig config_;

  BusInputs bus_;
  std::unique_ptr<Output> data_out_;
  std::vector<std::unique_ptr<Output>> outputs_;
  std::vector<std::unique_ptr<OptionalInput>> k_pins_;
  // By pin number less one; null where the pin is missing or open.
  std::array<Net*, kMostPins> segment_nets_{};
  std::array<Net*, kMostPins> grid_nets_{};

  ShiftRegister shift_register_;
  CommandDecoder decoder_;
  Scanner scanner_;
  KeyReadout readout_;

  KernelClock clock_;
  OpenInstant<BusLevels> instant_;
  const bool data_pulled_up_;
  ScanOutputs driven_;
  Level driven_data_out_ = Level::kUnknown;
  bool scan_started_ = false;
  sc_core::sc_event bus_timer_;
  sc_core::sc_event scan_timer_;
  Picoseconds last_display_change_ = 0;
  std::function<void()> scan_listener_;
};

}  // namespace ledsim
