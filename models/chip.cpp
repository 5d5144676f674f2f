#include <stdexcept>

#include "ledsim/models.h"
#include "models/chip_core.h"

namespace ledsim {
namespace {

std::size_t index_of(const ChipSpec& chip, int OutputPin::*role, const char* prefix, int number) {
  for (std::size_t i = 0; i < chip.outputs.size(); ++i) {
    if (number > 0 && chip.outputs[i].*role == number) return i;
  }
  throw std::out_of_range(chip.title + " has no pin " + prefix + std::to_string(number));
}

}  // namespace

Chip::Chip(const sc_core::sc_module_name& name, const ChipSpec& spec, const ChipConfig& config,
           bool already_running)
    : sc_module(name), core_(std::make_unique<ChipCore>(spec, config, already_running)) {
  SC_METHOD(on_bus);
  core_->bus_.make_sensitive(sensitive);
  sensitive << core_->bus_timer_;
  SC_METHOD(on_scan);
  sensitive << core_->scan_timer_;
}

Chip::~Chip() = default;

Input& Chip::stb() { return existing(core_->bus_.stb, spec(), "STB"); }
Input& Chip::clk() { return core_->bus_.clk; }
Input& Chip::data_in() { return core_->bus_.data; }
Output& Chip::data_out() { return existing(core_->data_out_, spec(), "DOUT"); }
Output& Chip::seg(int number) { return output(index_of(spec(), &OutputPin::segment, "SEG", number)); }
Output& Chip::grid(int number) { return output(index_of(spec(), &OutputPin::grid, "GRID", number)); }
Output& Chip::output(std::size_t index) { return *core_->outputs_.at(index); }

OptionalInput& Chip::k(int number) {
  if (number < 1 || number > spec().key_inputs) {
    throw std::out_of_range(spec().title + " has no pin K" + std::to_string(number));
  }
  return *core_->k_pins_[static_cast<std::size_t>(number) - 1];
}

const ChipSpec& Chip::spec() const { return core_->spec_; }
const ChipConfig& Chip::config() const { return core_->config_; }

// Works on copies: the open instant may yet change in a later delta cycle.
ChipState Chip::state() const {
  CommandDecoder decoder = core_->decoder_;
  ShiftRegister shift_register = core_->shift_register_;
  if (core_->instant_.open && shift_register.step(core_->instant_.levels).byte_done) {
    decoder.take(shift_register.bits());
  }
  return decoder.state();
}

void Chip::power_cycle() { core_->power_cycle(); }
void Chip::end_of_elaboration() { core_->connect(); }
void Chip::on_bus() { core_->on_bus(); }
void Chip::on_scan() { core_->on_scan(); }

}  // namespace ledsim
