#include "bench/wiring.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "checker/checker_core.h"

namespace ledsim {
namespace {

constexpr double kDatasheetPullUpOhms = 10e3;
constexpr double kMcuPullUpOhms = 35e3;  // the middle of an AVR's range
constexpr std::size_t kInstantsKept = 16384;

std::optional<Picoseconds> rise_time(std::initializer_list<double> resistors, double farads) {
  double conductance = 0;
  for (const double ohms : resistors) conductance += ohms > 0 ? 1 / ohms : 0;
  if (conductance == 0) return std::nullopt;
  return std::llround(kRiseTimePerRc * farads / conductance * static_cast<double>(kSecond));
}

}  // namespace

Wiring::Wiring(const sc_core::sc_module_name& name, const WiringConfig& config, Chip& chip, Checker& checker)
    : sc_module(name),
      replays_capture_(config.replays_capture),
      separate_data_out_(config.separate_data_out),
      checker_(checker.core()) {
  const ChipSpec& spec = chip.spec();
  if (spec.has_strobe()) {
    chip.stb()(wire(Line::kStb).net);
    checker.stb()(wire(Line::kStb).net);
  }
  chip.clk()(wire(Line::kClk).net);
  checker.clk()(wire(Line::kClk).net);
  chip.data_in()(wire(Line::kData).net);
  checker.data()(wire(Line::kData).net);
  if (separate_data_out_) checker.data_out()(wire(Line::kDataOut).net);
  if (!replays_capture_) {
    if (!spec.data_out_pin.empty()) chip.data_out()(chip_answer_);
    fit_pull_ups(config, spec);
  }
  SC_METHOD(play);
  sensitive << timer_ << chip_answer_;
}

void Wiring::fit_pull_ups(const WiringConfig& config, const ChipSpec& chip) {
  const auto fit = [&](Line line, double board, double inside_chip) {
    wire(line).rise_time = {rise_time({board, inside_chip}, config.capacitance_farads),
                            rise_time({board, inside_chip, kMcuPullUpOhms}, config.capacitance_farads)};
  };
  fit(Line::kStb, 0, 0);
  fit(Line::kClk, chip.has_strobe() ? 0 : config.pull_up_ohms.value_or(0), 0);
  fit(Line::kData, config.pull_up_ohms.value_or(chip.has_strobe() ? kDatasheetPullUpOhms : 0),
      chip.internal_pull_up_ohms);
}

void Wiring::wake(Picoseconds horizon) {
  queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(std::exchange(played_, 0)));
  horizon_ = horizon;
  if (!sc_core::sc_start_of_simulation_invoked()) return;
  const Picoseconds now = clock_.now();
  if (!queue_.empty()) timer_.notify(clock_.delay_until(queue_.front().time));
  const Picoseconds until = queue_.empty() ? horizon : std::min(horizon, queue_.front().time);
  if (until - now >= shortest_gap_ && next_rise_ == kNever) gap_listener_(now, until);
}

void Wiring::on_gap(Picoseconds shortest, std::function<void(Picoseconds, Picoseconds)> listener) {
  shortest_gap_ = shortest;
  gap_listener_ = std::move(listener);
}

bool Wiring::at_rest() const {
  return queued() == 0 && next_rise_ == kNever && wires_[index(Line::kStb)].level != Level::kLow;
}

void Wiring::play() {
  const Picoseconds now = clock_.now();
  for (; played_ < queue_.size() && queue_[played_].time <= now; ++played_) {
    const PinChange& change = queue_[played_];
    if (replays_capture_) {
      set_level(wire(change.line), driven_level(change.drive));
      continue;
    }
    checker_.host_drives(change.line, change.drive, change.origin);
    wire(change.line).drive = change.drive;
    resolve(change.line == Line::kDataOut ? Line::kData : change.line, now);
  }
  if (next_rise_ <= now) {
    next_rise_ = kNever;
    for (const Line line : {Line::kStb, Line::kClk, Line::kData}) {
      if (!replays_capture_) resolve(line, now);
    }
  } else if (chip_pulled_low_ != (to_level(chip_answer_.read()) == Level::kLow)) {
    resolve(Line::kData, now);
  }
  if (first_instants_.size() < kInstantsKept) note_instant(now);

  const Picoseconds next = std::min(next_rise_, played_ < queue_.size() ? queue_[played_].time : kNever);
  if (next != kNever) timer_.notify(clock_.delay_until(next));
  if (std::min(next, horizon_) - now >= shortest_gap_) gap_listener_(now, std::min(next, horizon_));
}

void Wiring::resolve(Line line, Picoseconds now) {
  Wire& wire = this->wire(line);
  bool chip_low = false;
  bool chip_let_go = false;
  if (line == Line::kData) {
    chip_low = to_level(chip_answer_.read()) == Level::kLow;
    chip_let_go = std::exchange(chip_pulled_low_, chip_low) && !chip_low;
  }
  const bool host_drives = wire.drive != Drive::kFloating && wire.drive != Drive::kPulledUp;
  Level level = Level::kLow;
  if (host_drives || chip_low) wire.rises_at = kNever;
  if (host_drives) {
    level = chip_low && wire.drive != Drive::kLow ? Level::kUnknown : driven_level(wire.drive);
  } else if (!chip_low) {
    level = undriven_level(line, now, chip_let_go);
  }
  set_level(wire, level);
  if (wire.drive == Drive::kHigh) wire.reads_high = true;
  if (line != Line::kData) return;

  if (!host_drives) {
    const bool mcu_pulls =
        wire.drive == Drive::kPulledUp || this->wire(Line::kDataOut).drive == Drive::kPulledUp;
    checker_.set_data_rise_time(wire.rise_time[mcu_pulls ? 1 : 0].value_or(0));
  }
  // DIN and DOUT are one pad, so a wire of its own shows the same level, except that the chip wins a fight.
  if (separate_data_out_) set_level(this->wire(Line::kDataOut), chip_low ? Level::kLow : level);
}

Level Wiring::undriven_level(Line line, Picoseconds now, bool chip_let_go) {
  Wire& wire = this->wire(line);
  const bool mcu_pulls = wire.drive == Drive::kPulledUp ||
                         (line == Line::kData && this->wire(Line::kDataOut).drive == Drive::kPulledUp);
  const std::optional<Picoseconds> rise = wire.rise_time[mcu_pulls ? 1 : 0];
  if (rise && (wire.level == Level::kLow || wire.level == Level::kUnknown)) {
    // The chip lets go at t_PLZ, which already holds the datasheet's own rise time.
    const Picoseconds fresh_rise = now + (chip_let_go ? extra_rise_time(*rise) : *rise);
    wire.rises_at = std::min(wire.rises_at, fresh_rise);
    if (wire.rises_at > now) {
      next_rise_ = std::min(next_rise_, wire.rises_at);
      return Level::kLow;
    }
  }
  wire.rises_at = kNever;
  return rise ? Level::kHigh : Level::kFloating;
}

void Wiring::set_level(Wire& wire, Level level) {
  if (is_known(level)) wire.reads_high = level == Level::kHigh;
  if (std::exchange(wire.level, level) != level) wire.net.write(to_logic(level));
}

void Wiring::note_instant(Picoseconds now) {
  const BusLevels levels{wire(Line::kStb).level, wire(Line::kClk).level, wire(Line::kData).level};
  if (last_noted_ == now) first_instants_.pop_back();
  last_noted_ = -1;
  if (!first_instants_.empty() && first_instants_.back() == levels) return;
  first_instants_.push_back(levels);
  last_noted_ = now;
}

}  // namespace ledsim
