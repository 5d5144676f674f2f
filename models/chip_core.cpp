#include "models/chip_core.h"

#include "models/bits.h"

namespace ledsim {

ChipCore::ChipCore(const ChipSpec& spec, const ChipConfig& config, bool already_running)
    : spec_(spec),
      config_(config),
      bus_(spec),
      shift_register_(spec.bus),
      decoder_(spec_, already_running),
      scanner_(spec_, config, 0),
      readout_(spec.limits),
      data_pulled_up_(config.data_pulled_up(spec)) {
  if (!spec.data_out_pin.empty()) data_out_ = std::make_unique<Output>(spec.data_out_pin.c_str());
  for (const OutputPin& pin : spec.outputs) outputs_.push_back(std::make_unique<Output>(pin.name.c_str()));
  for (int k = 1; k <= spec.key_inputs; ++k) {
    k_pins_.push_back(std::make_unique<OptionalInput>(("K" + std::to_string(k)).c_str()));
  }
}

void ChipCore::connect() {
  clock_.calibrate();
  bus_.connect();
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (outputs_[i]->size() == 0) continue;
    const OutputPin& pin = spec_.outputs[i];
    if (pin.segment != 0) segment_nets_.at(static_cast<std::size_t>(pin.segment) - 1) = (*outputs_[i])[0];
    if (pin.grid != 0) grid_nets_.at(static_cast<std::size_t>(pin.grid) - 1) = (*outputs_[i])[0];
  }
}

void ChipCore::close_instant() {
  if (!instant_.open) return;
  instant_.open = false;
  const BusStep step = shift_register_.step(instant_.levels);
  if (step.opened) decoder_.open_frame();
  if (step.clk_fell && readout_.active()) readout_.clock_fell(instant_.time);
  if (step.byte_done) {
    const bool is_command = decoder_.take(shift_register_.bits()) == ByteRole::kCommand;
    if (is_command && decoder_.reading_keys()) readout_.start(scanner_.key_bytes());
    if (decoder_.changed_display()) last_display_change_ = instant_.time;
  }
  if (step.closed) readout_.stop();
}

void ChipCore::on_bus() {
  const Picoseconds now = clock_.now();
  if (instant_.ended_before(now)) close_instant();
  const BusLevels levels = bus_.read(data_pulled_up_);
  const bool pins_changed = !(levels == instant_.levels);
  if (pins_changed) instant_.note(now, levels);
  if (readout_.active() || driven_data_out_ != Level::kFloating) drive_data_out(now);
}

void ChipCore::drive_data_out(Picoseconds now) {
  if (const auto next = readout_.advance_to(now)) bus_timer_.notify(clock_.delay_until(*next));
  // If the open instant proves to be a CLK fall, its answer is due t_PZL later at the earliest.
  if (instant_.open && readout_.active()) bus_timer_.notify(clock_.delay_until(now + spec_.limits.t_pzl));

  const bool low = readout_.pulls_low() && instant_.levels.stb != Level::kHigh;
  const Level level = low ? Level::kLow : Level::kFloating;
  if (level == driven_data_out_) return;
  driven_data_out_ = level;
  if (data_out_ && data_out_->size() != 0) (*data_out_)->write(to_logic(level));
}

void ChipCore::on_scan() {
  if (!scan_started_) {
    scan_started_ = true;
    for (const auto& output : outputs_) {
      if (output->size() != 0) (*output)->write(sc_dt::SC_LOGIC_Z);
    }
  }
  const Picoseconds now = clock_.now();
  if (instant_.ended_before(now)) close_instant();
  while (scanner_.next_edge_time() <= now) {
    scanner_.make_edge(decoder_, scanner_.samples_keys_next() ? read_k_pins() : 0);
  }
  drive_outputs(scanner_.outputs());
  scan_timer_.notify(clock_.delay_until(scanner_.next_edge_time()));
  if (scan_listener_) scan_listener_();
}

unsigned ChipCore::read_k_pins() const {
  unsigned high = 0;
  for (std::size_t k = 0; k < k_pins_.size(); ++k) {
    const OptionalInput& pin = *k_pins_[k];
    if (pin.size() != 0 && to_level(pin->read()) == Level::kHigh) high |= 1U << k;
  }
  return high;
}

// A pin that is both SEG and GRID never changes in both roles at once: its pulse lies inside the slot.
void ChipCore::drive_outputs(const ScanOutputs& next) {
  for_each_bit(next.low_grids ^ driven_.low_grids, [&](std::size_t bit) {
    const bool low = (next.low_grids >> bit & 1) != 0;
    if (Net* net = grid_nets_[bit]) net->write(low ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
  });
  const SegmentBits& bits = next.segments;
  const std::uint32_t changed =
      (bits.on ^ driven_.segments.on) | (bits.undefined ^ driven_.segments.undefined);
  for_each_bit(changed, [&](std::size_t bit) {
    const bool undefined = (bits.undefined >> bit & 1) != 0;
    const bool on = (bits.on >> bit & 1) != 0;
    if (Net* net = segment_nets_[bit]) {
      net->write(undefined ? sc_dt::SC_LOGIC_X : on ? sc_dt::SC_LOGIC_1 : sc_dt::SC_LOGIC_Z);
    }
  });
  driven_ = next;
}

void ChipCore::power_cycle() {
  catch_up();
  const Picoseconds now = clock_.now();
  shift_register_ = ShiftRegister(spec_.bus);
  decoder_ = CommandDecoder(spec_);
  scanner_ = Scanner(spec_, config_, now);
  readout_.stop();
  instant_.note(now, instant_.levels);
  last_display_change_ = now;
  if (!scan_started_) return;
  bus_timer_.notify(sc_core::SC_ZERO_TIME);
  scan_timer_.notify(sc_core::SC_ZERO_TIME);
}

}  // namespace ledsim
