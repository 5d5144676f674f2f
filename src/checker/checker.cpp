#include "ledsim/checker.h"

#include "checker/checker_core.h"

namespace ledsim {

Checker::Checker(const sc_core::sc_module_name& name, const ChipSpec& chip, const CheckerConfig& config)
    : sc_module(name), core_(std::make_unique<CheckerCore>(chip, config, this->name())) {
  SC_METHOD(on_bus);
  core_->bus_.make_sensitive(sensitive);
  sensitive << core_->data_out_;
}

Checker::~Checker() = default;

Input& Checker::stb() { return existing(core_->bus_.stb, core_->chip_, "STB"); }
Input& Checker::clk() { return core_->bus_.clk; }
Input& Checker::data() { return core_->bus_.data; }
OptionalInput& Checker::data_out() { return core_->data_out_; }

void Checker::add_listener(CheckerListener& listener) { core_->log_.listeners.push_back(&listener); }

void Checker::host_drives(Line line, Drive drive, Origin origin) { core_->host_drives(line, drive, origin); }

void Checker::host_reads(Origin origin, bool tentative) {
  core_->instant_.note(core_->catch_up(), core_->instant_.levels);
  core_->host_read_ = HostRead{origin, tentative};
}

void Checker::set_data_rise_time(Picoseconds rise_time) { core_->set_data_rise_time(rise_time); }

void Checker::power_cycle() { core_->power_cycle(); }
const CheckReport& Checker::finish() { return core_->finish(core_->clock_.now(), true); }

void Checker::end_of_elaboration() { core_->connect(); }
void Checker::end_of_simulation() { finish(); }
void Checker::on_bus() { core_->on_bus(); }

}  // namespace ledsim
