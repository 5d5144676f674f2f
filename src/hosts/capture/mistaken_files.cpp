#include "hosts/capture/mistaken_files.h"

#include <algorithm>

#include "util/words.h"

namespace ledsim::capture {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string saleae_session() {
  return "this is a Saleae Logic 2 session (.sal), which only Logic reads; open it there, choose File > "
         "Export "
         "Raw Data, and export the digital channels as CSV";
}

std::string dsview_session() {
  return "this is a DSView session (.dsl), which only DSView reads; open it there, choose File > Export, and "
         "export the raw channels as CSV or VCD";
}

}  // namespace

std::optional<std::string> advice_for_binary_file(std::string_view name, std::string_view head) {
  const std::string lower = to_lower(name);
  const bool is_binary = contains(head, std::string_view("\0\0", 2)) || starts_with(head, "\x7F");
  if ((starts_with(head, "\x7F") && contains(head.substr(0, 64), "Data save")) ||
      (is_binary && ends_with(lower, ".logicdata"))) {
    return "this is a Saleae Logic 1 session (.logicdata), which only Logic reads; open it there, choose "
           "Options > "
           "Export Data, and export the raw digital channels as CSV with a column for each";
  }
  if (starts_with(head, "<SALEAE>")) {
    return "this is Saleae's binary export of one channel; choose File > Export Raw Data again, as CSV";
  }
  if (starts_with(head, "\x1F\x8B")) {
    return "this file is compressed; unpack it, or pipe it in: gunzip -c FILE | ledsim check - --chip CHIP";
  }
  if (!is_binary) return std::nullopt;
  if (ends_with(lower, ".kvdat")) {
    return "this is a KingstVIS session (.kvdat); open it there, choose Export Data, and export the raw "
           "channels as CSV";
  }
  if (ends_with(lower, ".fst")) {
    return "this is an FST waveform; pipe it in: fst2vcd FILE | ledsim check - --chip CHIP";
  }
  if (ends_with(lower, ".sal")) return saleae_session();
  if (ends_with(lower, ".dsl")) return dsview_session();
  return std::nullopt;
}

std::string advice_for_archive(std::string_view name, const std::vector<std::string>& members) {
  const auto has = [&](std::string_view start) {
    return std::any_of(members.begin(), members.end(),
                       [&](const auto& member) { return starts_with(member, start); });
  };
  if (has("meta.json") || has("digital-") || ends_with(to_lower(name), ".sal")) return saleae_session();
  if (has("header") || has("L-0/") || ends_with(to_lower(name), ".dsl")) return dsview_session();
  if (has("xl/") || has("content.xml")) {
    return "this is a spreadsheet; use the CSV file that the analyser exported";
  }
  return "this zip is not a sigrok session (.sr): it has no 'metadata'; if it holds a capture, unpack it";
}

bool is_decoded_protocol(std::string_view line) {
  std::string lower = to_lower(line);
  lower.erase(std::remove_if(lower.begin(), lower.end(), [](char c) { return c == '"' || c == ' '; }),
              lower.end());
  std::replace_if(
      lower.begin(), lower.end(), [](char c) { return c == ';' || c == '\t'; }, ',');
  for (const char* heading : {",packetid", ",start_time,duration", ",analyzername", ",decodedprotocol",
                              ",parityerror", ":spi:", ":i2c:", ":uart:"}) {
    if (contains(lower, heading)) return true;
  }
  return starts_with(lower, "id,time[") || contains(lower, "spi-1:") || contains(lower, "i2c-1:");
}

std::string decoded_protocol_advice() {
  return "this is a protocol decoder's export, which has bytes but not the edges whose timing is checked; " +
         std::string(kExportAdvice);
}

}  // namespace ledsim::capture
