#include "report/html.h"

#include <fmt/format.h>

#include <array>

#include "page_assets.h"
#include "report/coverage.h"
#include "report/grade.h"
#include "report/html_sections.h"
#include "report/wording.h"
#include "util/escape.h"
#include "util/words.h"

namespace ledsim {
namespace {

struct Section {
  std::string_view id;
  std::string_view title;
  std::string (*body)(const Result&);
};

constexpr std::array<Section, 7> kSections = {{{"findings", "Findings", findings_html},
                                               {"panel", "Panel", panel_html},
                                               {"expectations", "Expectations", expectations_html},
                                               {"timing", "Timing", timing_html},
                                               {"state", "Final state", state_html},
                                               {"serial", "Serial output", serial_output_html},
                                               {"frames", "Frames", frames_html}}};

std::string header_html(const Result& result) {
  const Grade grade = grade_of(result);
  const char* tone = grade == Grade::kPass ? "good" : grade == Grade::kFail ? "bad" : "doubt";
  std::string html = fmt::format(
      "<header><p class=\"verdict {}\">{}</p><div><h1>{}</h1>\n"
      "<p>{}: <strong>{}</strong> in {}</p></div></header>\n",
      tone, grade_words(grade), html_text(result.subject), result.chip->title, tally(result),
      count_of(result.report.frames, "frame"));
  if (result.sweep) {
    html += fmt::format("<p class=\"card {}\"><strong>Sweep:</strong> {}</p>\n",
                        result.sweep->safe_at_any_speed ? "good" : "bad", html_text(result.sweep->answer));
  }
  for (const CoverageLine& line : coverage_lines(result))
    html +=
        fmt::format("<p class=\"coverage\"><strong>{}:</strong> {}</p>\n", line.label, html_text(line.text));
  for (const std::string& remark : remarks(result))
    html += "<p class=\"remark\">" + html_text(remark) + "</p>\n";
  return html;
}

}  // namespace

std::string html_text(std::string_view text, std::size_t most) {
  if (text.size() <= most) return xml_text(text);
  const std::size_t from = character_start(text, most / 2);
  const std::size_t to = character_start(text, text.size() - most / 2);
  return fmt::format("{}<em class=\"gap\">[{} left out]</em>{}", xml_text(text.substr(0, from)),
                     count_of(static_cast<std::int64_t>(to - from), "byte"), xml_text(text.substr(to)));
}

std::string html_report(const Result& result) {
  std::string links;
  std::string sections;
  for (const Section& section : kSections) {
    const std::string body = section.body(result);
    if (body.empty()) continue;
    links += fmt::format("<a href=\"#{}\">{}</a>\n", section.id, section.title);
    sections +=
        fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", section.id, section.title, body);
  }
  // The Content-Security-Policy admits our own style sheet and script by their hashes, and nothing else.
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '{}'; script-src '{}'; base-uri 'none'; form-action 'none'"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{}: {} - ledsim</title>
<style>{}</style>
</head>
<body>
{}<nav>
{}</nav>
<main>
{}</main>
<script>{}</script>
</body>
</html>
)",
                     kPageStyle.hash, kPageScript.hash, grade_words(grade_of(result)),
                     xml_text(result.subject), kPageStyle.text, header_html(result), links, sections,
                     kPageScript.text);
}

}  // namespace ledsim
