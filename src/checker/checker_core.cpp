#include "checker/checker_core.h"

namespace ledsim {

CheckerCore::CheckerCore(const ChipSpec& chip, const CheckerConfig& config, const std::string& name)
    : chip_(chip),
      bus_(chip),
      data_pulled_up_(config.chip.data_pulled_up(chip)),
      shadow_(ChipShadow::at_power_on(chip_)),
      log_(config.report_to_systemc ? name : ""),
      timing_(chip_, config.sample_rate_hz, log_),
      protocol_(chip_, config.from_power_on, shadow_, log_),
      display_(chip_, config, shadow_, log_),
      host_(chip_, config.data_rise_time, log_) {
  if (!config.from_power_on) shadow_.knowledge.forget(shadow_.decoder);
}

void CheckerCore::on_bus() {
  const Picoseconds now = catch_up();
  Levels levels{bus_.read(data_pulled_up_)};
  if (separate_data_out_) {
    levels.data_out = to_level(data_out_->read());
    if (data_pulled_up_ && levels.data_out == Level::kFloating) levels.data_out = Level::kHigh;
  }
  instant_.note(now, levels);
}

void CheckerCore::close_instant() {
  if (!instant_.open) return;
  instant_.open = false;
  if (report_) return;
  BusLevels levels = instant_.levels.bus;
  if (reading_keys_ && separate_data_out_) levels.data = instant_.levels.data_out;
  log_.begin_instant(instant_.time, levels);

  const BusStep step = shadow_.shift_register.step(levels);
  const bool in_frame = shadow_.shift_register.in_frame() || step.closed;
  if (step.opened) open_frame();
  if (step.clk_fell && in_frame) {
    timing_.clock_fell();
    if (reading_keys_) {
      host_.clock_fell();
      log_.set_place(frames_, shadow_.decoder.frame_bytes() + 1);
    }
  }
  if (step.data_changed) timing_.data_changed(in_frame);
  if (step.restarted) protocol_.frame_restarted(step.dropped_bits);
  if (reading_keys_) host_.data_level(instant_.levels.bus.data);
  if (step.clk_rose && in_frame) sample_bit(levels.data, step.byte_done);
  if (step.clk_rose && !in_frame)
    protocol_.clock_rose_outside_frame(shadow_.shift_register.known_levels().stb);
  if (step.closed) close_frame(step.dropped_bits);
  if (host_read_) {
    if (reading_keys_) host_.host_read(*host_read_);
    host_read_.reset();
  }
}

void CheckerCore::open_frame() {
  shadow_.decoder.open_frame();
  frame_start_ = instant_.time;
  host_sends_ = true;
  log_.set_place(frames_ + 1, 1);
  protocol_.frame_opened();
  timing_.frame_opened();
}

void CheckerCore::sample_bit(Level level, bool byte_done) {
  const std::int64_t bytes = shadow_.decoder.frame_bytes();
  log_.set_place(bytes == 0 ? frames_ + 1 : frames_, bytes + 1);
  timing_.clock_rose(host_sends_);
  const bool blocked = reading_keys_ && host_.key_bit_clocked(separate_data_out_);
  if (!is_known(level) && !blocked && (host_sends_ || reading_keys_)) protocol_.sampled_unknown(level);
  if (byte_done) take_byte();
}

void CheckerCore::take_byte() {
  display_.scan_until(instant_.time);
  const DecodedByte decoded = shadow_.take_byte();
  if (decoded.role == ByteRole::kCommand) {
    ++frames_;
    host_sends_ = !shadow_.decoder.command().turns_bus_around(chip_);
    reading_keys_ = shadow_.decoder.reading_keys();
    if (!host_sends_) timing_.read_command_ended();
    if (reading_keys_) host_.read_began();
  }
  protocol_.byte_taken(decoded);
  display_.byte_taken(decoded);

  const FrameByte byte{frame_start_, shadow_.decoder.frame_bytes() - 1, decoded.value, decoded.address};
  for (CheckerListener* listener : log_.listeners) listener->on_byte(byte);
}

void CheckerCore::close_frame(int dropped_bits) {
  end_key_read();
  timing_.frame_closed();
  protocol_.frame_closed(dropped_bits);
  if (shadow_.decoder.frame_bytes() == 0) log_.disown_frame(frames_ + 1);
  log_.set_place(0, 0);
}

void CheckerCore::end_key_read() {
  if (reading_keys_) host_.read_ended();
  reading_keys_ = false;
}

void CheckerCore::power_cycle() {
  const Picoseconds now = catch_up();
  display_.scan_until(now);
  end_key_read();
  shadow_ = ChipShadow::at_power_on(chip_);
  shadow_.shift_register.power_cycle(instant_.levels.bus);
  timing_.power_cycle();
  protocol_.power_cycle();
  display_.power_cycle(now);
  log_.disown_frame(frames_ + 1);
  log_.set_place(0, 0);
  instant_.note(now, instant_.levels);
}

const CheckReport& CheckerCore::finish(Picoseconds scan_end, bool cut) {
  if (report_) return *report_;
  close_instant();
  const Picoseconds now = clock_.now();
  display_.scan_until(now);
  // Far longer than any driver pauses inside a frame: after it, the frame was left open and not cut.
  constexpr Picoseconds kLongestPause = 5 * kMillisecond;
  const bool was_busy = shadow_.shift_register.in_frame() && now - log_.now() < kLongestPause;
  if (reading_keys_) {
    log_.begin_instant(now, instant_.levels.bus);
    host_.read_cut_short();
  }
  log_.disown_frame(frames_ + 1);
  log_.set_place(0, 0);
  display_.finish(now, scan_end, cut && was_busy);
  if (frames_ == 0) {
    log_.add(Rule::kNoTraffic, now, {}, std::nullopt, [] { return "Not one whole byte reached the chip."; });
  }
  return report_.emplace(
      CheckReport{timing_.results(), log_.sorted(), frames_, shadow_.shift_register.in_frame()});
}

}  // namespace ledsim
