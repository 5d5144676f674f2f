#include <algorithm>
#include <cctype>

#include "ledsim/findings.h"

namespace ledsim {

// In the order of the enumeration.
const std::vector<RuleInfo>& all_rules() {
  constexpr Severity kError = Severity::kError;
  constexpr Severity kWarning = Severity::kWarning;
  static const std::vector<RuleInfo> rules = {
      {Rule::kPwClk, "pw_clk", kError, "Add a delay after each CLK edge, or lower the SPI clock.",
       "one CLK edge to the next", &BusLimits::pw_clk},
      {Rule::kClkPeriod, "clk_period", kError,
       "Slow CLK to 1 MHz or less: 500 ns low and 500 ns high will do.", "one CLK rise to the next",
       &BusLimits::clk_period},
      {Rule::kSetup, "t_setup", kError, "Set the data line first, then wait, then raise CLK.",
       "data change to CLK rise", &BusLimits::t_setup},
      {Rule::kHold, "t_hold", kError, "Wait after raising CLK before you change or release the data line.",
       "CLK rise to data change", &BusLimits::t_hold},
      {Rule::kClkStb, "t_clk_stb", kError, "Wait 1 us after the last CLK rise before you raise STB.",
       "last CLK rise to STB rise", &BusLimits::t_clk_stb, true},
      {Rule::kPwStb, "pw_stb", kError, "Keep STB high for 1 us between frames.", "STB rise to next STB fall",
       &BusLimits::pw_stb, true},
      {Rule::kWait, "t_wait", kError, "After the read command's last bit, leave CLK high for 1 us.",
       "read command's last CLK rise to next CLK fall", &BusLimits::t_wait, false, true},
      {Rule::kNoTraffic, "no-traffic", kError,
       "Check the chip's name, which pin is which, and that the run is long enough."},
      {Rule::kForbiddenCommand, "forbidden-command", kError,
       "Use 0x40 or 0x44 to write, and 0x42 only on a chip with keys. Keep bit 3 clear."},
      {Rule::kUnknownLevel, "unknown-level", kError,
       "Make the data pin an output while you send, and give the line a pull-up for reads."},
      {Rule::kReadBlocked, "read-blocked", kError, "Make the data pin an input after the read command."},
      {Rule::kEarlySample, "early-sample", kError,
       "Read each key bit after raising CLK, or fit a stronger pull-up (1k to 10k)."},
      {Rule::kContention, "contention", kWarning, "Raise STB before you drive the data line again."},
      {Rule::kPartialByte, "partial-byte", kWarning,
       "Send eight clocks for each byte. Arduino's shiftOut loses one unless CLK is low before it."},
      {Rule::kRepeatedStart, "repeated-start", kWarning,
       "End every frame with a STOP: with CLK low take DATA low, raise CLK, then raise DATA."},
      {Rule::kNoFrame, "no-frame", kWarning,
       "Raise STB at start-up and lower it to open each frame; on two wires, open each with a START."},
      {Rule::kStrayData, "stray-data", kWarning,
       "Close the frame after each command; only an address command takes data."},
      {Rule::kFixedBurst, "fixed-burst", kWarning,
       "Send 0x40 before a burst, or give each byte a frame of its own."},
      {Rule::kAddressRange, "address-range", kWarning,
       "Cut the text or the loop to the size of the chip's RAM."},
      {Rule::kWriteInReadMode, "write-in-read-mode", kWarning, "Send 0x40 or 0x44 after each key read."},
      {Rule::kReadOverrun, "read-overrun", kWarning, "Read no more key bytes than the chip has."},
      {Rule::kUnknownCommand, "unknown-command", kWarning,
       "Send only the modes that `ledsim chips` lists for this chip."},
      {Rule::kHiddenData, "hidden-data", kWarning,
       "Choose the mode that matches the panel, and check which addresses its digits use."},
      {Rule::kUninitialisedRam, "uninitialised-ram", kWarning,
       "Write all of RAM before you turn the display on."},
      {Rule::kModeNotSet, "mode-not-set", kWarning, "Send mode command 0x00 first."},
      {Rule::kDisplayNeverOn, "display-never-on", kWarning,
       "Send a display control command from 0x88 to 0x8F, in a frame of its own."},
  };
  return rules;
}

const RuleInfo& rule_info(Rule rule) { return all_rules()[static_cast<std::size_t>(rule)]; }

const RuleInfo* find_rule(std::string_view name) {
  const auto same_letter = [](char typed, char lower) {
    return std::tolower(static_cast<unsigned char>(typed)) == lower;
  };
  for (const RuleInfo& info : all_rules()) {
    if (std::equal(name.begin(), name.end(), info.name.begin(), info.name.end(), same_letter)) return &info;
  }
  return nullptr;
}

const Finding* CheckReport::finding(Rule rule) const {
  const auto found =
      std::find_if(findings.begin(), findings.end(), [&](const Finding& f) { return f.rule == rule; });
  return found == findings.end() ? nullptr : &*found;
}

const TimingResult* CheckReport::timing_of(Rule rule) const {
  const auto found =
      std::find_if(timing.begin(), timing.end(), [&](const TimingResult& t) { return t.rule == rule; });
  return found == timing.end() ? nullptr : &*found;
}

bool CheckReport::has_errors() const {
  return std::any_of(findings.begin(), findings.end(),
                     [](const Finding& f) { return rule_info(f.rule).severity == Severity::kError; });
}

}  // namespace ledsim
