// The parts of the HTML report.
#pragma once

#include <string>
#include <string_view>

#include "bench/result.h"

namespace ledsim {

// The text escaped, with its middle left out if it has more than about `most` bytes.
std::string html_text(std::string_view text, std::size_t most = 2000);

// The class that colours a finding: "bad", "doubt" or "quiet".
std::string_view finding_tone(const Result& result, Rule rule);

// Each is the body of a section, and empty if there is nothing to show.
std::string expectations_html(const Result& result);
std::string timing_html(const Result& result);
std::string findings_html(const Result& result);
std::string panel_html(const Result& result);
std::string state_html(const Result& result);
std::string serial_output_html(const Result& result);
std::string frames_html(const Result& result);

}  // namespace ledsim
