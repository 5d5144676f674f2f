#include "report/terminal.h"

#include <fmt/format.h>

#include "models/format.h"
#include "report/panel_art.h"
#include "report/wording.h"
#include "util/escape.h"
#include "util/words.h"

namespace ledsim {
namespace {

constexpr std::size_t kWidth = 100;
constexpr std::size_t kMostInFull = 6;
constexpr std::size_t kMostOutputLines = 12;

// Breaks at spaces. Every line gets `indent`.
std::string paragraph(std::string_view indent, const std::string& words) {
  const std::string safe = printable(words);
  std::string text;
  for (std::string_view rest = safe; !rest.empty();) {
    std::size_t end = rest.size();
    if (indent.size() + end > kWidth) end = rest.rfind(' ', kWidth - indent.size());
    if (end == std::string_view::npos) end = std::min(rest.find(' '), rest.size());
    text.append(indent).append(rest.substr(0, end)).append("\n");
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return text;
}

std::string headline(const Result& result, const Style& style) {
  std::string text =
      fmt::format("{}  {} on {}: {} in {}\n", style.badge(result.verdict()), printable(result.subject),
                  result.chip->title, tally(result), count_of(result.report.frames, "frame"));
  if (result.sweep) text += style.paint(Ink::kBold, paragraph("", "Sweep: " + result.sweep->answer));
  for (const std::string& remark : remarks(result)) text += paragraph("", remark);
  return text;
}

std::string timing_table(const Result& result, const Style& style) {
  constexpr std::string_view kRow = "{:<11} {:>7} {:>14} {:>15} {:>9}  ";
  std::string text =
      style.paint(Ink::kBold, fmt::format(kRow, "rule", "limit", "worst", "margin", "checks") + "result") +
      "\n";
  for (const TimingResult& timing : result.report.timing) {
    const Ink ink = timing.violations > 0     ? Ink::kRed
                    : timing.inconclusive > 0 ? Ink::kYellow
                    : timing.checks > 0       ? Ink::kGreen
                                              : Ink::kDim;
    text += fmt::format(kRow, rule_info(timing.rule).name, format_time(timing.limit),
                        timing.worst ? format_time(*timing.worst) : "-", margin_text(timing), timing.checks);
    text += style.paint(ink, timing_status(timing)) + "\n";
  }
  return text;
}

std::string finding_entry(const Result& result, const Finding& finding, bool in_full, const Style& style) {
  const RuleInfo& info = rule_info(finding.rule);
  const std::string excuse = result.excuse_for(finding.rule);
  const Ink ink = !excuse.empty() ? Ink::kDim : info.severity == Severity::kError ? Ink::kRed : Ink::kYellow;
  const std::string title = fmt::format("{} {}{}", severity_word(finding.rule), info.name,
                                        excuse.empty() ? "" : " (" + excuse + ")");
  std::string text = fmt::format("{}: {} at {}\n", style.paint(ink, title),
                                 finding.count == 1 ? "once" : fmt::format("{} times, first", finding.count),
                                 printable(place_of(result, finding.first)));
  if (!in_full) return text;
  text += paragraph("  ", finding.first.detail);
  if (finding.worst.time != finding.first.time && finding.worst.interval) {
    text += paragraph("  ", fmt::format("Worst: {} at {}.", format_time(finding.worst.interval->measured),
                                        place_of(result, finding.worst)));
  }
  return text + paragraph("  ", fmt::format("Fix: {}", info.cure));
}

std::string failed_expectations(const Result& result, const Style& style) {
  std::string text;
  std::size_t failed = 0;
  for (const Expectation& expectation : result.expectations) {
    if (expectation.met || ++failed > kMostInFull) continue;
    text += fmt::format("{} {} (at {})\n", style.paint(Ink::kRed, "failed"),
                        printable(expectation_message(expectation)), format_time(expectation.time));
  }
  return failed > kMostInFull
             ? text + fmt::format("... and {} more; --json lists them\n", failed - kMostInFull)
             : text;
}

std::string doubts(const Result& result, const Style& style) {
  std::string names;
  TimingResult all;
  for (const TimingResult& timing : result.report.timing) {
    if (!result.leaves_doubt(timing)) continue;
    names.append(names.empty() ? "" : ", ").append(rule_info(timing.rule).name);
    all.inconclusive += timing.inconclusive;
    all.settling_rate_hz = std::max(all.settling_rate_hz, timing.settling_rate_hz);
  }
  if (names.empty()) return "";
  return style.paint(Ink::kYellow, "inconclusive " + names) + "\n" +
         paragraph("  ", doubt_message(result, all));
}

std::string program_output(const Result& result, const Style& style) {
  if (!result.program || result.program->serial_output.empty()) return "";
  std::vector<std::string_view> lines;
  for (std::string_view rest = result.program->serial_output; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (ends_with(line, "\r")) line.remove_suffix(1);
    lines.push_back(line);
  }
  std::string text = "\n" + style.paint(Ink::kBold, "Serial output") + "\n";
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines.size() > kMostOutputLines && i == kMostOutputLines / 2) {
      text += fmt::format("  ... {} more lines; --json has them\n", lines.size() - kMostOutputLines);
      i = lines.size() - kMostOutputLines / 2;
    }
    text += "  | " + printable(lines[i].substr(0, 4 * kWidth), true) +
            (lines[i].size() > 4 * kWidth ? "...\n" : "\n");
  }
  return text;
}

std::string final_state(const Result& result, const Style& style) {
  const PanelReading& panel = result.panel;
  std::string text = fmt::format("State: {}\nRAM:   {}\nPanel: {}\n", state_summary(result.state),
                                 ram_hex(result.state), panel_caption(result, panel));
  if (!panel.scanning()) return text;
  for (const std::string& line : panel_art(panel, style))
    text += (line.empty() ? "" : "       ") + line + "\n";
  return text;
}

}  // namespace

std::string problem_report(const Result& result, const Style& style) {
  std::string text = failed_expectations(result, style);
  for (const std::string& hint : result.hints)
    text += style.paint(Ink::kYellow, "hint") + "\n" + paragraph("  ", hint);
  std::size_t listed = 0;
  for (const Finding& finding : result.report.findings) {
    text += finding_entry(result, finding, result.excuse_for(finding.rule).empty() && ++listed <= kMostInFull,
                          style);
  }
  return text + doubts(result, style);
}

std::string terminal_report(const Result& result, const Style& style) {
  const std::string problems = problem_report(result, style);
  return headline(result, style) + "\n" + timing_table(result, style) +
         (problems.empty() ? "" : "\n" + problems) + program_output(result, style) + "\n" +
         final_state(result, style);
}

void write_frame_list(const Result& result, OutputFile& out) {
  constexpr std::size_t kMostBytes = 40;
  constexpr std::string_view kRow = "{:>5} {:>16}  {:<38}  {}\n";
  out.write(fmt::format(kRow, "frame", "start", "meaning", "bytes"));
  std::int64_t number = 0;
  result.frames->for_each([&](const Frame& frame) {
    out.write(fmt::format(kRow, ++number, format_time(frame.start), frame_meaning(*result.chip, frame),
                          frame_hex(frame, kMostBytes)));
    return true;
  });
  out.write("\n");
}

}  // namespace ledsim
