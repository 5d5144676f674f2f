#include "hosts/native/driver.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <map>

#include "hosts/native/activity.h"
#include "hosts/native/build.h"
#include "hosts/native/child.h"
#include "hosts/program/input_watch.h"
#include "hosts/program/places.h"
#include "models/format.h"
#include "util/encoding.h"
#include "util/error.h"

namespace ledsim {
namespace {

// Unoptimised, a function with a call or two and a little arithmetic is no longer than this.
constexpr std::uint64_t kWrapperBytes = 100;

Drive drive_of(channel::Action action) {
  switch (action) {
    case channel::Action::kLow: return Drive::kLow;
    case channel::Action::kHigh: return Drive::kHigh;
    case channel::Action::kPullUp: return Drive::kPulledUp;
    default: return Drive::kFloating;
  }
}

std::string crash_cause(int signal, const channel::Memory& memory) {
  const std::string_view assertion = string_at({memory.failed_assertion, sizeof memory.failed_assertion}, 0);
  if (signal == SIGABRT && !assertion.empty()) return fmt::format("assert({}) failed", excerpt(assertion));
  // The system's words for SIGFPE would send the reader to look at floating point.
  return signal == SIGFPE ? "Division by zero" : strsignal(signal);
}

void check_gpio_time(Picoseconds gpio_time) {
  if (gpio_time < 1 || gpio_time > kSecond) throw UserError("--gpio-time", "must be from 1 ps to 1 s");
}

class RunningDriver : public DriverProgram {
 public:
  RunningDriver(std::shared_ptr<const BuiltDriver> built, Picoseconds gpio_time, BusBudget budget)
      : built_(std::move(built)),
        gpio_time_(gpio_time),
        budget_(budget),
        child_(built_->executable),
        input_watch_(built_->has_separate_data_out()) {
    child_.memory().gpio_time = gpio_time;
    std::copy(built_->pin_of_line.begin(), built_->pin_of_line.end(), child_.memory().pin_of_line);
  }

  void run_until(Picoseconds until, HostPins& pins) override {
    take_turns(until, pins);
    child_.collect_output();
  }

  bool has_separate_data_out() const override { return built_->has_separate_data_out(); }

  ProgramStatus status() const override {
    ProgramStatus status = status_;
    status.serial_output = child_.output();
    status.notes = built_->notes;
    if (child_.output_was_cut()) {
      status.notes.push_back(
          fmt::format("Only the first {} bytes of output are kept.", channel::kOutputLimit));
    }
    const channel::Memory& memory = child_.memory();
    status.not_simulated = stand_ins_used(memory);
    status.unwired_input = input_watch_.unwired_input();
    if (memory.unmapped_count > 0 && has_unused_line()) {
      const std::int32_t* pins = memory.unmapped_outputs;
      status.notes.push_back(
          fmt::format("The code never used some pins of --map, but drove others: {}.",
                      fmt::join(pins, pins + std::min(memory.unmapped_count, channel::kListedPins), ", ")));
    }
    return status;
  }

  ProgramStatus full_status() const override {
    ProgramStatus status = this->status();
    const channel::Memory& memory = child_.memory();
    const bool runs = status.state == ProgramState::kRunning;
    const CodeActivity activity = runs ? activity_of(memory) : CodeActivity{how_it_stopped()};
    Scopes scopes = runs ? scopes_of(memory.paused_in) : scopes_of(memory.ended_in);
    const Scope* user = innermost_users(scopes);
    const std::string place = user != nullptr ? file_and_line(*user) : "";
    // Between two calls of loop(), only the runtime is on the stack.
    if (user == nullptr) scopes = runs ? Scopes{{"loop", ""}} : Scopes{};
    if (memory.in_setup) scopes.push_back({"setup", ""});
    status.whereabouts = describe_whereabouts(scopes, activity, place);
    status.waits_for_input = activity.waits_for_input;
    return status;
  }

  std::string describe(Origin origin) const override {
    if (origin == kNoOrigin || origin > channel::kTraces) return "";
    const auto [place, is_new] = places_.try_emplace(origin);
    if (is_new) place->second = describe_place(scopes_of(child_.memory().traces[origin - 1]), kWrapperBytes);
    return place->second;
  }

  std::optional<SourceLine> source_line(Origin origin) const override {
    if (origin == kNoOrigin || origin > channel::kTraces) return std::nullopt;
    return users_line(scopes_of(child_.memory().traces[origin - 1]));
  }

  bool ran_out_of_budget() const override { return ran_out_of_budget_; }
  std::int64_t pin_calls() const override { return child_.memory().pin_calls; }

  bool times_itself() const override { return child_.memory().read_fine_clock; }

 private:
  const char* how_it_stopped() const {
    const channel::Ending ending = child_.memory().ending;
    if (ending == channel::Ending::kParked) return "parked in an empty loop";
    if (ending == channel::Ending::kHung) return "in an endless loop";
    return status_.state == ProgramState::kEnded ? "finished" : "stopped";
  }

  template <int kDepth>
  Scopes scopes_of(const channel::TraceOf<kDepth>& trace) const {
    std::vector<std::uint64_t> calls;
    for (const std::uintptr_t return_address : trace.returns) {
      if (return_address == 0) break;
      calls.push_back(return_address - 1);
    }
    return built_->code->scopes_of(calls);
  }

  void take_turns(Picoseconds until, HostPins& pins) {
    channel::Memory& memory = child_.memory();
    until_ = memory.until = until;
    while (status_.state == ProgramState::kRunning) {
      const Child::Turn turn = child_.take_turn();
      if (turn == Child::Turn::kInterrupted) return;
      if (turn != Child::Turn::kHandedOver) child_.stop();
      play_events(pins);
      if (status_.state != ProgramState::kRunning) return;
      if (turn != Child::Turn::kHandedOver) return explain_end(turn);
      if (memory.now > until) return;
    }
  }

  void play_events(HostPins& pins) {
    channel::Memory& memory = child_.memory();
    for (std::uint32_t index = 0; index < std::min(memory.event_count, channel::kEvents); ++index) {
      const channel::Event event = memory.events[index];
      if (event.line >= channel::kLines || event.time < last_event_ || event.time > until_) {
        return end(ProgramState::kBroke, last_event_, "the code wrote to memory that is not its own");
      }
      last_event_ = event.time;
      if (event.action == channel::Action::kReadUnwired || event.action == channel::Action::kSpiReadUnwired) {
        const char* reader = event.action == channel::Action::kReadUnwired ? "the code" : "SPI";
        if (input_watch_.awaits_answer())
          input_watch_.note_unwired_read(reader, fmt::format("pin {}", event.pin));
        continue;
      }
      play_on_bus(event, pins);
      if (++bus_calls_ > budget_.calls + event.time / kMicrosecond * budget_.more_per_microsecond) {
        ran_out_of_budget_ = true;
        return end(ProgramState::kBroke, event.time,
                   fmt::format("the code was stopped after {} pin calls on the bus: at {} a call, with few "
                               "delays or none, the rest would take too long to simulate",
                               bus_calls_, format_time(gpio_time_)));
      }
    }
    memory.event_count = 0;
  }

  void play_on_bus(const channel::Event& event, HostPins& pins) {
    used_[event.line] = true;
    const auto line = static_cast<Line>(event.line);
    if (event.action == channel::Action::kRead) {
      input_watch_.note_bus_read(line);
      child_.memory().level_read = pins.read(event.time, line, event.trace, false);
    } else {
      input_watch_.note_drive(line, drive_of(event.action));
      pins.drive(event.time, line, drive_of(event.action), event.trace);
    }
  }

  void explain_end(Child::Turn turn) {
    const channel::Memory& memory = child_.memory();
    const ProcessEnd process = child_.stop();
    const Picoseconds time = std::clamp(memory.now, last_event_, until_);
    const std::string place = describe_place(scopes_of(memory.ended_in), kWrapperBytes);
    const std::string at = place.empty() ? "" : " at " + place;
    if (turn == Child::Turn::kBlocked) {
      end(ProgramState::kBroke, time,
          fmt::format("the code waited {} s for something outside the simulation", Child::kBlockedSeconds));
    } else if (memory.ending == channel::Ending::kParked) {
      end(ProgramState::kEnded, time, "the code parked in an empty loop" + at);
    } else if (memory.ending == channel::Ending::kHung) {
      end(ProgramState::kBroke, time,
          fmt::format("the code is in an endless loop{}: it ran for {} s with no pin call, delay or look at "
                      "the clock",
                      at, channel::kHangSeconds));
    } else if (process.signal != 0) {
      end(ProgramState::kBroke, time,
          fmt::format("the code crashed{}: {}", at, crash_cause(process.signal, memory)));
    } else if (place.empty() && built_->has_void_main) {
      end(ProgramState::kEnded, time, "the code returned from main()");
    } else {
      end(process.status == 0 ? ProgramState::kEnded : ProgramState::kBroke, time,
          fmt::format("the code {} with status {}{}", place.empty() ? "ended" : "called exit()",
                      process.status, at));
    }
    if (status_.state == ProgramState::kBroke) status_.broke_at = users_line(scopes_of(memory.ended_in));
  }

  void end(ProgramState state, Picoseconds time, std::string message) {
    child_.stop();
    status_.state = state;
    status_.ended_at = time;
    status_.message = std::move(message);
  }

  bool has_unused_line() const {
    for (const Line line : {Line::kStb, Line::kClk, Line::kData}) {
      const auto index = static_cast<std::size_t>(line);
      if (built_->pin_of_line[index] >= 0 && !used_[index]) return true;
    }
    return false;
  }

  std::shared_ptr<const BuiltDriver> built_;
  Picoseconds gpio_time_;
  BusBudget budget_;
  Child child_;
  InputWatch input_watch_;
  ProgramStatus status_;
  Picoseconds until_ = 0;
  Picoseconds last_event_ = 0;
  std::int64_t bus_calls_ = 0;
  bool ran_out_of_budget_ = false;
  std::array<bool, channel::kLines> used_{};
  mutable std::map<Origin, std::string> places_;
};

}  // namespace

CompiledDriver::CompiledDriver(const DriverOptions& options, const ChipSpec& chip)
    : gpio_time_(options.gpio_time) {
  check_gpio_time(gpio_time_);
  built_ = std::make_shared<BuiltDriver>(options, chip);
}

const std::vector<std::string>& CompiledDriver::source_files() const { return built_->source_files; }

bool CompiledDriver::has_separate_data_out() const { return built_->has_separate_data_out(); }

std::unique_ptr<DriverProgram> CompiledDriver::start(Picoseconds gpio_time, BusBudget budget) const {
  return std::make_unique<RunningDriver>(built_, gpio_time, budget);
}

}  // namespace ledsim
