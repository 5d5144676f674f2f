#include "report/html.h"

#include <fmt/format.h>

#include <array>

#include "models/format.h"
#include "page_assets.h"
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

std::string hints_html(const Result& result) {
  std::string html;
  for (const std::string& hint : result.hints)
    html += "<p class=\"card doubt\">" + html_text(hint) + "</p>\n";
  return html;
}

constexpr std::array<Section, 8> kSections = {{{"hints", "Hints", hints_html},
                                               {"expectations", "Expectations", expectations_html},
                                               {"timing", "Timing", timing_html},
                                               {"findings", "Findings", findings_html},
                                               {"panel", "Panel", panel_html},
                                               {"state", "Final state", state_html},
                                               {"serial", "Serial output", serial_output_html},
                                               {"frames", "Frames", frames_html}}};

std::string header_html(const Result& result) {
  std::string html = fmt::format(
      "<header><p class=\"verdict {0}\">{0}</p><div><h1>{1}</h1>\n<p>{2}: <strong>{3}</strong> in {4}, over "
      "{5}</p></div></header>\n",
      verdict_word(result.verdict()), html_text(result.subject), result.chip->title, tally(result),
      count_of(result.report.frames, "frame"), format_time(result.duration));
  if (result.sweep) {
    html += fmt::format("<p class=\"card {}\"><strong>Sweep:</strong> {}</p>\n",
                        result.sweep->safe_at_any_speed ? "good" : "bad", html_text(result.sweep->answer));
  }
  for (const std::string& remark : remarks(result))
    html += "<p class=\"remark\">" + html_text(remark) + "</p>\n";
  return html;
}

// The nearest place at or before `at` that is not inside a UTF-8 character.
std::size_t character_start(std::string_view text, std::size_t at) {
  for (int back = 0; back < 3 && at > 0 && (text[at] & 0xC0) == 0x80; ++back) --at;
  return at;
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
  // The policy admits our own style sheet and script by their hashes, and nothing else.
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
                     kPageStyle.hash, kPageScript.hash, verdict_word(result.verdict()),
                     xml_text(result.subject), kPageStyle.text, header_html(result), links, sections,
                     kPageScript.text);
}

}  // namespace ledsim
