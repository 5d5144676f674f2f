#include "run/driver_run.h"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "models/format.h"
#include "util/error.h"
#include "util/interrupt.h"
#include "util/process_pool.h"

namespace ledsim {
namespace {

// A call that outlasts the longest limit and the slowest rise of a line cannot come too early.
Picoseconds slowest_useful_gpio_time(const WiringConfig& wiring) {
  constexpr double kWeakestMcuPullUpOhms = 50e3;
  const double fitted = wiring.pull_up_ohms.value_or(0);
  const double rise_seconds =
      kRiseTimePerRc * (fitted > 0 ? fitted : kWeakestMcuPullUpOhms) * wiring.capacitance_farads;
  return kMicrosecond * (1 + std::llround(std::ceil(std::min(rise_seconds, 0.5) * 1e6)));
}

std::vector<Rule> broken_rules(const Result& result, bool stopped_early) {
  std::vector<Rule> rules;
  for (const Finding& finding : result.report.findings) {
    const bool judges_the_end = finding.rule == Rule::kNoTraffic || finding.rule == Rule::kDisplayNeverOn ||
                                finding.rule == Rule::kHiddenData;
    if (result.fails_run(finding) && !(stopped_early && judges_the_end)) rules.push_back(finding.rule);
  }
  return rules;
}

// SystemC elaborates only once, so each trial needs a process.
TrialOutcome in_own_process(const std::function<TrialOutcome()>& trial) {
  TrialOutcome outcome;
  const std::string bytes = ProcessPool().run_alone("--sweep", [&] {
    outcome = trial();
    return std::string(reinterpret_cast<const char*>(&outcome), sizeof outcome);
  });
  if (interrupt_requested()) throw UserError("interrupted before the sweep had an answer");
  std::memcpy(&outcome, bytes.data(), sizeof outcome);
  return outcome;
}

SweepSummary summarise(const SweepAnswer& answer, const std::vector<Rule>& broken) {
  if (answer.safe_gpio_time == kQuickestGpioTime)
    return {true, std::nullopt, {}, "within the datasheet at any MCU speed."};
  std::string names;
  for (const Rule rule : broken) names.append(names.empty() ? "" : ", ").append(rule_info(rule).name);
  const std::string shown = format_time(answer.telling_trial.gpio_time);
  std::string words;
  if (answer.safe_gpio_time) {
    words = fmt::format("the shortest safe GPIO call time is {}. First to break, at {}: {}.",
                        format_time(*answer.safe_gpio_time), shown, names);
  } else {
    words = fmt::format("{}. Even at {} a GPIO call it breaks {}.",
                        answer.quickest.passed ? "it passes on the quickest MCU, but not on a slow one"
                                               : "it fails at every MCU speed",
                        shown, names);
  }
  return {false, answer.safe_gpio_time, broken, words};
}

}  // namespace

int DriverRun::report(const Trial& trial, const std::optional<SweepAnswer>& answer) const {
  const std::unique_ptr<DriverProgram> program = driver_.start(trial.gpio_time, trial.budget);
  return simulate_and_report(simulation_, [&](Bench& bench, Result& result) {
    result.notes.push_back(fmt::format("In this run each GPIO call takes {}.", format_time(trial.gpio_time)));
    run_program(bench, *program, trial.duration, key_moves_, result);
    const std::vector<Rule> broken = broken_rules(result, program->ran_out_of_budget());
    // The rest of the run could not have undone a failure.
    if (program->ran_out_of_budget() && !broken.empty()) result.program->state = ProgramState::kEnded;
    if (!answer || result.interrupted) return;
    if (result.program_broke() && broken.empty()) {
      result.notes.emplace_back("The sweep has no answer, as the code did not run to the end.");
      return;
    }
    if (!result.hints.empty() && broken.empty()) {
      result.notes.emplace_back("The sweep has no answer while the hint stands.");
      return;
    }
    if (broken.empty() != (answer->safe_gpio_time == kQuickestGpioTime)) {
      throw UserError(
          "--sweep",
          "the code behaves differently from one run to the next; try single runs with --gpio-time");
    }
    result.sweep = summarise(*answer, broken);
    if (answer->quickest.times_itself) {
      result.notes.emplace_back(
          "The code reads micros(), and a wait for its next tick may last no time at all. The answer "
          "rests on trials 10 ns apart; delayMicroseconds() would make it certain.");
    }
    if (answer->quickest.ran_out_of_budget) {
      result.notes.push_back(
          fmt::format("With so few delays the 1 ps trial was stopped after {} pin calls. The safe "
                      "time holds for those calls and for the whole of --for.",
                      answer->quickest.pin_calls));
    }
  });
}

int DriverRun::sweep_and_report(Picoseconds duration) const {
  try_outputs(simulation_);
  const SweepAnswer answer =
      sweep(duration, slowest_useful_gpio_time(simulation_.bench.wiring),
            [&](const Trial& trial) { return in_own_process([&] { return try_quietly(trial); }); });
  return report(answer.telling_trial, answer);
}

TrialOutcome DriverRun::try_quietly(const Trial& trial) const {
  const std::unique_ptr<DriverProgram> program = driver_.start(trial.gpio_time, trial.budget);
  Simulation quiet = simulation_;
  quiet.outputs = {};
  quiet.bench.wants_hints = false;
  const Result result = simulate(quiet, [&](Bench& bench, Result& found) {
    bench.measure_progress(
        [&] { return static_cast<double>(bench.now()) / static_cast<double>(trial.duration); });
    ProgramHost host(bench, *program, key_moves_);
    // Looking up source lines would take longer than most trials.
    bench.name_origins([](Origin /*origin*/) { return ""; });
    host.run_until(trial.duration);
    host.finish(found);
  });
  const bool stopped = program->ran_out_of_budget();
  return {broken_rules(result, stopped).empty() && (stopped || !result.program_broke()), stopped,
          program->pin_calls(), program->times_itself()};
}

}  // namespace ledsim
