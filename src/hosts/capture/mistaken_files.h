// Recognises the files that people hand in by mistake, and says how to get the right one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledsim::capture {

inline constexpr std::string_view kExportAdvice =
    "export the raw digital channels as CSV or VCD (Saleae Logic 2: File > Export Raw Data; Logic 1 and "
    "Kingst: Export Data; DSView: File > Export; PulseView: save as .sr)";

// `head` is the start of the file.
std::optional<std::string> advice_for_binary_file(std::string_view name, std::string_view head);

// For a zip that is no sigrok session.
std::string advice_for_archive(std::string_view name, const std::vector<std::string>& members);

// Whether a line is the header, or a line of text, that a protocol decoder writes.
bool is_decoded_protocol(std::string_view line);
std::string decoded_protocol_advice();

}  // namespace ledsim::capture
