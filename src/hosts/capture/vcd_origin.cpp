#include "hosts/capture/vcd_origin.h"

#include <algorithm>
#include <initializer_list>

#include "util/words.h"

namespace ledsim::capture {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> names) {
  const std::string lower = to_lower(text);
  return std::any_of(names.begin(), names.end(),
                     [&](std::string_view name) { return lower.find(name) != std::string::npos; });
}

// "Channel_3" or "CH3". Wokwi's simulated analyser has "D3".
bool is_numbered_channel(std::string_view name) {
  const std::string lower = to_lower(name);
  const std::size_t last_letter = lower.find_last_not_of("0123456789_ ");
  const std::string word = lower.substr(0, last_letter + 1);
  return word.size() < lower.size() && (word == "channel" || word == "ch");
}

}  // namespace

// Saleae Logic 1 does not sign its exports, and users rename their channels. What is left to know them by is
// "$timescale 1 ns", one scope called top, identifiers that count up from '!', and no other definition.
void VcdOrigin::take_definition(std::string_view keyword, std::string_view body) {
  if (keyword == "$version" || keyword == "$comment") {
    names_simulator_ |= mentions(body, {"icarus", "verilat", "ghdl", "systemc", "simavr", "wokwi", "ledsim",
                                        "modelsim", "questa", "vivado", "xcelium", "vcs", "yosys"});
    names_analyser_ |= mentions(body, {"saleae", "kingst", "sigrok", "dsview", "dslogic", "ikalogic",
                                       "scanastudio", "digilent", "logic analy"});
  }
  if (keyword == "$scope") ++scopes_;
  laid_out_as_saleae_ &= keyword == "$var" || keyword == "$upscope" ||
                         (keyword == "$timescale" && body == "1 ns") ||
                         (keyword == "$scope" && body == "module top");
}

void VcdOrigin::take_variable(std::string_view type, int width, std::string_view identifier,
                              std::string_view name) {
  only_single_wires_ &= type == "wire" && width == 1;
  has_numbered_channel_ |= is_numbered_channel(name);
  laid_out_as_saleae_ &= identifier.size() == 1 && identifier[0] == '!' + variables_;
  ++variables_;
}

bool VcdOrigin::is_analyser() const {
  if (names_simulator_) return false;
  if (names_analyser_) return true;
  return only_single_wires_ && scopes_ <= 1 &&
         (has_numbered_channel_ || (laid_out_as_saleae_ && scopes_ == 1));
}

}  // namespace ledsim::capture
