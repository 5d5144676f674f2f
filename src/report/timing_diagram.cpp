#include "report/timing_diagram.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "models/format.h"

namespace ledsim {
namespace {

constexpr double kWidth = 380;
constexpr double kLeft = 46;  // leaves room for the pins' names
constexpr double kTop = 12;
constexpr double kRowPitch = 34;
constexpr double kSwing = 20;
constexpr double kHalfSlope = 1.5;
constexpr double kRunOut = 18;  // nothing is known after the finding, so the levels are drawn only this far
constexpr double kLetterWidth = 7.2;

struct Trace {
  std::string name;
  char BusSnapshot::*level;
};

struct Instant {
  double x;
  BusSnapshot bus;
};

// Where each instant of the lead-up is drawn, with the arrows and the caption.
struct Layout {
  std::vector<Instant> instants;
  double finding_x = 0;
  std::string marks;
  double height = 0;
  std::string caption;
};

std::vector<Trace> traces_of(const ChipSpec& chip, const std::string& data_name) {
  std::vector<Trace> traces = {{"CLK", &BusSnapshot::clk}, {data_name, &BusSnapshot::data}};
  if (chip.has_line(Line::kStb)) traces.insert(traces.begin(), {"STB", &BusSnapshot::stb});
  return traces;
}

std::string line(std::string_view kind, double x1, double y1, double x2, double y2) {
  return fmt::format(R"(<path class="{}" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)", kind, x1, y1, x2, y2);
}

std::string box(std::string_view kind, double left, double top, double right, double bottom) {
  return fmt::format(R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>)", kind, left,
                     top, std::max(0.0, right - left), bottom - top);
}

std::string label(std::string_view kind, double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", kind, x, y,
                     anchor, text);
}

std::string draw_trace(const Trace& trace, const Layout& layout, double top) {
  std::string path;
  std::string shading;
  const std::vector<Instant>& instants = layout.instants;
  for (auto run = instants.begin(); run != instants.end();) {
    const char level = run->bus.*trace.level;
    const auto next =
        std::find_if(run, instants.end(), [&](const Instant& at) { return at.bus.*trace.level != level; });
    const double end = next == instants.end() ? layout.finding_x + kRunOut : next->x;
    const double slope = std::min(kHalfSlope, (end - run->x) / 2);
    const double y = top + (level == '1' ? 0 : level == '0' ? kSwing : kSwing / 2);
    path += fmt::format("{}{:.1f} {:.1f}H{:.1f}", path.empty() ? 'M' : 'L', run->x + slope, y, end - slope);
    if (level != '0') shading += box(level == '1' ? "high" : "unknown", run->x, top, end, top + kSwing);
    if ((level == 'X' || level == 'Z') && end - run->x > kLetterWidth) {
      shading += label("level", (run->x + end) / 2, top + 8, "middle", {&level, 1});
    }
    run = next;
  }
  return label("pin", 0, top + 14, "start", trace.name) + shading +
         fmt::format(R"(<path class="trace" data-pin="{}" d="{}"/>)", trace.name, path) + "\n";
}

// Arrows between two extension lines. Where they do not fit they point in from outside, as on a drawing.
std::string dimension(std::string_view kind, double from, double to, double y, const std::string& text) {
  constexpr double kHead = 7;
  const double inward = to - from >= 3 * kHead ? kHead : -kHead;
  const double overhang = inward > 0 ? 0 : 2 * kHead;
  return fmt::format(
             R"(<g class="{}">{}{}<path class="head" d="M{:.1f} {y}l{} -3v6zM{:.1f} {y}l{} -3v6z"/>{}</g>)",
             kind, line("extension", to, kTop - 8, to, y + 6),
             line("shaft", from - overhang, y, to + overhang, y), from, inward, to, -inward,
             label("figure", from - overhang - 7, y + 4, "end", text), fmt::arg("y", y)) +
         "\n";
}

// The scale is set by the limit, so that the interval is readable however long the pulses around it are. An
// interval too small to see at that scale is enlarged, and the limit's arrow is then drawn with a break.
Layout lay_out_interval(const Occurrence& worst, Interval interval, double bottom) {
  constexpr double kStart = 200;
  constexpr double kLimitWidth = 156;
  constexpr double kLeastWidth = 24;
  const auto measured = static_cast<double>(interval.measured);
  const auto required = static_cast<double>(interval.required);
  const bool enlarged = measured > 0 && measured * kLimitWidth < required * kLeastWidth;
  const double scale = enlarged ? kLeastWidth / measured : kLimitWidth / std::max({required, measured, 1.0});
  const auto x_of = [&](Picoseconds time) {
    return std::max(kLeft, kStart + static_cast<double>(time - worst.time + interval.measured) * scale);
  };

  Layout layout;
  for (const BusSnapshot& bus : worst.lead_up) {
    if (x_of(bus.time) <= kLeft) layout.instants.clear();
    layout.instants.push_back({x_of(bus.time), bus});
  }
  layout.finding_x = x_of(worst.time);
  const double limit_x = kStart + std::min(kLimitWidth, required * scale);
  const double limit_y = bottom + 36;
  layout.marks = box("shortfall", layout.finding_x, kTop - 8, limit_x, bottom) +
                 line("extension", kStart, kTop - 8, kStart, limit_y + 6) +
                 dimension("limit", kStart, limit_x, limit_y,
                           "at least " + format_interval(interval.required, interval.measured)) +
                 dimension("measured", kStart, layout.finding_x, bottom + 14,
                           "measured " + format_interval(interval.measured, interval.required));
  if (enlarged) {
    layout.marks += fmt::format(R"(<path class="break" d="M{} {}l4 -10m5 0l-4 10"/>)",
                                (layout.finding_x + limit_x) / 2, limit_y + 5);
  }
  layout.height = limit_y + 10;
  layout.caption =
      fmt::format("The worst case is {} short.{}", format_interval(interval.required - interval.measured, 0),
                  enlarged ? " The limit is not to scale." : "");
  return layout;
}

// Very long gaps are shrunk and very short ones stretched, so that every edge shows.
Layout lay_out_events(const Occurrence& occurrence, double bottom) {
  constexpr double kMostStretch = 3;
  const std::vector<BusSnapshot>& lead_up = occurrence.lead_up;
  std::vector<double> gaps;
  for (std::size_t i = 0; i < lead_up.size(); ++i) {
    const Picoseconds next = i + 1 < lead_up.size() ? lead_up[i + 1].time : occurrence.time;
    gaps.push_back(static_cast<double>(next - lead_up[i].time));
  }
  std::vector<double> sorted = gaps;
  std::sort(sorted.begin(), sorted.end());
  const double usual = std::max(1.0, sorted[sorted.size() / 2]);
  bool to_scale = true;
  double total = 0;
  for (double& gap : gaps) {
    const double drawn = gap == 0 ? 0 : std::clamp(gap, usual / kMostStretch, usual * kMostStretch);
    to_scale = to_scale && drawn == gap;
    gap = drawn;
    total += drawn;
  }

  Layout layout;
  layout.finding_x = kWidth - kRunOut - 2;
  double x = kLeft;
  for (std::size_t i = 0; i < lead_up.size(); ++i) {
    layout.instants.push_back({x, lead_up[i]});
    x += gaps[i] / std::max(total, 1.0) * (layout.finding_x - kLeft);
  }
  layout.marks =
      label("time", kLeft, bottom + 16, "start",
            format_interval(occurrence.time - lead_up.front().time, 0) + " before") +
      fmt::format(R"(<g class="measured">{}<path class="head" d="M{} {}l-4 -7h8z"/>{}</g>)",
                  line("extension", layout.finding_x, kTop - 4, layout.finding_x, bottom + 20),
                  layout.finding_x, kTop - 4,
                  label("figure", layout.finding_x - 6, bottom + 16, "end", format_moment(occurrence.time)));
  layout.height = bottom + 24;
  layout.caption = fmt::format("The bus up to the finding, {}to scale.", to_scale ? "" : "not ");
  return layout;
}

bool is_about_the_bus(Rule rule) {
  constexpr std::array kElsewhere = {Rule::kNoTraffic,      Rule::kHiddenData,   Rule::kUninitialisedRam,
                                     Rule::kDisplayNeverOn, Rule::kNothingShown, Rule::kRestart,
                                     Rule::kKeyMissed,      Rule::kDarkPanel,    Rule::kStuck,
                                     Rule::kStackOverflow};
  return std::find(kElsewhere.begin(), kElsewhere.end(), rule) == kElsewhere.end();
}

}  // namespace

std::string timing_diagram(const ChipSpec& chip, const std::string& data_name, const Finding& finding) {
  const Occurrence& worst = finding.worst;
  if (!is_about_the_bus(finding.rule) || (worst.lead_up.empty() && !worst.interval)) return "";
  const std::vector<Trace> traces = traces_of(chip, data_name);
  const double bottom = kTop + static_cast<double>(traces.size() - 1) * kRowPitch + kSwing + 8;
  const Layout layout =
      worst.interval ? lay_out_interval(worst, *worst.interval, bottom) : lay_out_events(worst, bottom);
  std::string drawing = layout.marks;
  double top = kTop;
  for (const Trace& trace : traces) {
    drawing += draw_trace(trace, layout, top);
    top += kRowPitch;
  }
  return fmt::format(
      "<figure class=\"diagram\"><svg role=\"img\" aria-label=\"Timing diagram of {}\" viewBox=\"0 0 {} "
      "{}\">\n"
      "{}</svg><figcaption>{}</figcaption></figure>\n",
      rule_info(finding.rule).name, kWidth, layout.height, drawing, layout.caption);
}

}  // namespace ledsim
