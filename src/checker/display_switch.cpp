#include "checker/display_switch.h"

#include <fmt/format.h>

namespace ledsim {

void DisplaySwitch::follow(Picoseconds time) {
  if (first_on_ && on_ == false) dark_time_ += time - since_;
  since_ = time;
  on_ = shadow_.known().display_on ? std::optional(shadow_.registers().display_on) : std::nullopt;
  if (on_ == true && !first_on_) first_on_ = time;
}

void DisplaySwitch::command_taken() {
  const Command command = shadow_.decoder.command();
  const bool was_on = on_ == true;
  follow(log_.now());
  if (command.kind == CommandKind::kDisplayControl) off_by_mode_ = false;
  if (command.kind != CommandKind::kMode || !was_on || on_ != false) return;

  off_by_mode_ = true;
  unreported_.push_back({log_.here(Rule::kModeTurnsOff, Line::kClk), command.byte});
  if (++blackouts_ < kAgainAndAgain) return;
  for (const Blackout& blackout : unreported_) report(blackout, false);
  unreported_.clear();
}

void DisplaySwitch::report(const Blackout& blackout, bool stays_off) {
  log_.add(blackout.found, [&] {
    return Words{fmt::format("Mode command 0x{:02X} changed the mode, which turns the display off{}.",
                             blackout.command,
                             stays_off ? "; nothing turned it on again"
                                       : ". That happens again and again, so the panel flickers"),
                 stays_off ? "Send the mode before the command that turns the display on."
                           : "Send one mode only: the same mode again leaves the display on."};
  });
}

void DisplaySwitch::start_afresh(Picoseconds time) {
  follow(time);
  off_by_mode_ = false;
}

void DisplaySwitch::finish(Picoseconds time, bool may_go_on, BusActivity& activity) {
  follow(time);
  if (off_by_mode_ && !may_go_on && !unreported_.empty()) report(unreported_.back(), true);
  activity.first_on = first_on_;
  activity.dark_time = dark_time_;
}

}  // namespace ledsim
