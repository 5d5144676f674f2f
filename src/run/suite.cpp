#include "run/suite.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <sstream>

#include "report/junit.h"
#include "report/terminal.h"
#include "run/scenario_run.h"
#include "util/error.h"
#include "util/escape.h"
#include "util/interrupt.h"
#include "util/progress.h"
#include "util/text_input.h"
#include "util/words.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

struct FolderOutput {
  const char* extension;  // and the option's name
  std::string OutputPaths::*path;
};

constexpr std::array<FolderOutput, 4> kFolderOutputs = {{{"json", &OutputPaths::json},
                                                         {"html", &OutputPaths::html},
                                                         {"svg", &OutputPaths::svg},
                                                         {"vcd", &OutputPaths::vcd}}};

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw UserError(folder.string(), "cannot make this folder for the outputs: " + error.message());
}

// A scenario's process replies with named fields, each name and value ended by a zero byte.
void send_field(const ScratchFile& reply, const std::string& name, const std::string& value) {
  reply.append(name + '\0' + value + '\0');
}

std::map<std::string, std::vector<std::string>> fields_of(const std::string& reply) {
  std::map<std::string, std::vector<std::string>> fields;
  std::istringstream stream(reply);
  for (std::string name, value; std::getline(stream, name, '\0') && std::getline(stream, value, '\0');)
    fields[name].push_back(value);
  return fields;
}

std::string indented(std::string_view lines) {
  std::string text;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    text.append("      ").append(line).append("\n");
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return text;
}

std::string json_string(const std::string& text) {
  std::string json = "\"";
  for (const char c : printable(text)) json += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return json + "\"";
}

class Suite {
 public:
  Suite(const std::vector<ScenarioFile>& files, OutputPaths folders, const Overrides& overrides)
      : files_(files), overrides_(overrides), folders_(std::move(folders)), outcomes_(files.size()) {
    for (const ScenarioFile& file : files) inputs_.push_back(file.path);
    if (is_standard_output(folders_.json)) {
      if (is_standard_output(folders_.junit)) throw UserError("only one output can go to standard output");
      folders_.json = json_folder_.emplace().path().string();
    }
    for (const FolderOutput& output : kFolderOutputs) {
      const std::string& folder = folders_.*output.path;
      if (is_standard_output(folder))
        throw UserError(fmt::format("with several scenarios, --{} names a folder", output.extension));
      if (!folder.empty()) make_folder(folder);
    }
    if (folders_.junit.empty()) return;
    for (std::size_t job = 0; job < files.size(); ++job) {
      std::vector<std::string> outputs = output_list(job);
      outputs.push_back(folders_.junit);
      refuse_overwriting(outputs, {files[job].path});
    }
    junit_.emplace(folders_.junit);
  }

  int run(ProcessPool pool) {
    pool.work = [this](std::size_t job, const ScratchFile& reply) { work(job, reply); };
    pool.outputs = [this](std::size_t job) { return output_list(job); };
    pool.on_end = [this](std::size_t job, const JobEnd& end) { take(job, end); };
    pool.on_tick = [this] {
      if (progress_.due()) progress_.show(fmt::format("{} of {} scenarios done", ended_, files_.size()));
    };
    pool.run(files_.size());

    const bool interrupted = interrupt_requested();
    std::vector<TestCase> tests;
    for (std::size_t job = 0; job < files_.size(); ++job) {
      const TestCase not_run{files_[job].path, "", kExitInterrupted, Verdict::kInconclusive,
                             "interrupted",    ""};
      tests.push_back(outcomes_[job].ended ? outcomes_[job].test : not_run);
    }
    print(summary(tests));
    if (json_folder_) print_json(tests);
    if (junit_) {
      refuse_overwriting({junit_->path()}, inputs_);
      write_junit(tests, *junit_);
      junit_->commit();
    }
    const auto by_status = [](const TestCase& a, const TestCase& b) { return a.status < b.status; };
    return interrupted ? kExitInterrupted : std::max_element(tests.begin(), tests.end(), by_status)->status;
  }

 private:
  struct Outcome {
    bool ended = false;
    TestCase test;
    std::string details;  // for the terminal
  };

  OutputPaths outputs_of(std::size_t job) const {
    OutputPaths paths;
    for (const FolderOutput& output : kFolderOutputs) {
      if (const fs::path folder = folders_.*output.path; !folder.empty())
        paths.*output.path = (folder / (files_[job].output_name + "." + output.extension)).string();
    }
    return paths;
  }

  std::vector<std::string> output_list(std::size_t job) const { return paths_of(outputs_of(job)); }

  void work(std::size_t job, const ScratchFile& reply) const try {
    ScenarioRun run(files_[job].path, overrides_);
    const auto send_inputs = [&] {
      for (const std::string& input : run.simulation.inputs) send_field(reply, "input", input);
    };
    // Loading finds more of them, but may fail.
    send_inputs();
    const HostFunction host = run.load_host();
    send_inputs();
    run.simulation.outputs = outputs_of(job);
    run.simulation.bench.shows_progress = false;
    for (const fs::path output : output_list(job)) {
      make_folder(output.parent_path());
      // JSON is YAML too, so another scenario may have this output's name.
      for (const ScenarioFile& other : files_) {
        if (ends_with(other.path, output.filename().string())) run.simulation.inputs.push_back(other.path);
      }
    }
    const Result result = simulate(run.simulation, host);

    const TestCase test = test_case_of(result, 0);
    std::string details = result.program_broke() ? printable(result.program->message) + "\n" : "";
    const auto counts = [&](const Finding& finding) { return result.excuse_for(finding.rule).empty(); };
    const std::vector<Finding>& findings = result.report.findings;
    if (test.verdict != Verdict::kPass || std::any_of(findings.begin(), findings.end(), counts))
      details += problem_report(result, style_);
    send_field(reply, "name", test.name);
    send_field(reply, "chip", test.chip);
    send_field(reply, "summary", test.summary);
    send_field(reply, "report", test.report);
    send_field(reply, "details", details);
    send_field(reply, "verdict", std::to_string(static_cast<int>(test.verdict)));
    send_field(reply, "status", std::to_string(test.status));
  } catch (const std::exception& error) {
    send_field(reply, "error", error.what());
  }

  void take(std::size_t job, const JobEnd& end) {
    auto fields = fields_of(end.reply);
    inputs_.insert(inputs_.end(), fields["input"].begin(), fields["input"].end());
    const auto field = [&](const char* name) { return fields[name].empty() ? "" : fields[name].front(); };
    Outcome& outcome = outcomes_[job];
    if (end.trouble.empty() && !field("status").empty()) {
      outcome.test = {field("name"),
                      field("chip"),
                      static_cast<ExitStatus>(std::stoi(field("status"))),
                      static_cast<Verdict>(std::stoi(field("verdict"))),
                      field("summary"),
                      field("report")};
      outcome.details = field("details");
    } else {
      outcome.details = printable(end.trouble.empty() ? field("error") : end.trouble, true);
      outcome.test = {files_[job].path,
                      "",
                      interrupt_requested() ? kExitInterrupted : kExitCannotRun,
                      Verdict::kInconclusive,
                      outcome.details.substr(0, outcome.details.find('\n')),
                      outcome.details};
    }
    outcome.test.seconds = end.seconds;
    outcome.ended = true;
    ++ended_;
    for (; printed_ < outcomes_.size() && outcomes_[printed_].ended; ++printed_)
      print_outcome(outcomes_[printed_]);
  }

  void print_outcome(const Outcome& outcome) {
    const TestCase& test = outcome.test;
    const std::string name = printable(test.name);
    if (test.status == kExitInterrupted) return;
    if (test.status == kExitCannotRun) {
      // With nothing on standard output, the cause must still reach the user.
      if (is_quiet()) fmt::print(stderr, "ledsim: {} could not run\n{}", name, indented(outcome.details));
      return print(style_.paint(Ink::kRed, "ERROR") + " " + name + "\n" + indented(outcome.details));
    }
    const bool is_clean = test.verdict == Verdict::kPass && outcome.details.empty();
    print(fmt::format("{}  {}{}\n{}", style_.badge(test.verdict), name, is_clean ? "" : ": " + test.summary,
                      indented(outcome.details)));
  }

  std::string summary(const std::vector<TestCase>& tests) const {
    std::map<ExitStatus, int> counts;
    int inconclusive = 0;
    for (const TestCase& test : tests)
      ++(test.status == kExitPassed && test.verdict != Verdict::kPass ? inconclusive : counts[test.status]);
    std::string text = fmt::format(
        "{}: {} passed", count_of(static_cast<std::int64_t>(tests.size()), "scenario"), counts[kExitPassed]);
    for (const auto& [count, words] : {std::pair{counts[kExitFailed], "failed"},
                                       {inconclusive, "inconclusive"},
                                       {counts[kExitCannotRun], "could not run"},
                                       {counts[kExitInterrupted], "interrupted or not started"}}) {
      if (count > 0) text += fmt::format(", {} {}", count, words);
    }
    return "\n" + style_.paint(Ink::kBold, text) + "\n";
  }

  void print_json(const std::vector<TestCase>& tests) const {
    OutputFile out("-");
    for (std::size_t job = 0; job < tests.size(); ++job) {
      out.write(fmt::format(R"({}{{"scenario": {}, "exit_status": {}, "summary": {}, "result": )",
                            job == 0 ? "[\n" : ",\n", json_string(files_[job].path),
                            static_cast<int>(tests[job].status), json_string(tests[job].summary)));
      if (const std::string path = outputs_of(job).json; fs::exists(path)) {
        InputFile result(path);
        for (std::string block; result.append_to(block); block.clear()) out.write(block);
      } else {
        out.write("null");
      }
      out.write("}");
    }
    out.write("\n]\n");
    out.commit();
  }

  bool is_quiet() const { return json_folder_ || is_standard_output(folders_.junit); }

  void print(const std::string& text) {
    progress_.clear();
    if (!is_quiet()) write_standard_output(text);
  }

  const std::vector<ScenarioFile>& files_;
  const Overrides& overrides_;
  OutputPaths folders_;
  std::optional<ScratchFolder> json_folder_;  // for --json -
  std::optional<OutputFile> junit_;
  std::vector<std::string> inputs_;
  std::vector<Outcome> outcomes_;
  std::size_t ended_ = 0;
  std::size_t printed_ = 0;
  Style style_ = Style::for_standard_output();
  ProgressLine progress_;
};

}  // namespace

int run_suite(const std::vector<ScenarioFile>& files, const OutputPaths& folders, const Overrides& overrides,
              ProcessPool pool) {
  return Suite(files, folders, overrides).run(std::move(pool));
}

}  // namespace ledsim
