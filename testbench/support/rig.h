// A host, a chip, a checker and a board on resolved nets, as in a user's own SystemC bench.
// With LEDSIM_DUMP_VCD=1, each bench leaves its waveforms in waveforms/.
#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "ledsim/board.h"
#include "ledsim/host.h"

namespace ledsim::test {

using Bytes = std::vector<std::uint8_t>;
using Rules = std::set<std::string>;

constexpr Picoseconds ns = kNanosecond;
constexpr Picoseconds us = kMicrosecond;
constexpr Picoseconds ms = kMillisecond;

inline const std::vector<std::string> kChips = {"gn1616", "gn1623", "gn1640", "gs1629a"};
inline const std::vector<std::string> kThreeWireChips = {"gn1616", "gn1623", "gs1629a"};

// Throws for a name that is no chip's.
const ChipSpec& named_chip(const std::string& name);

struct RigConfig {
  RigConfig(const char* name) : RigConfig(std::string(name)) {}
  RigConfig(const std::string& name);
  RigConfig(const ChipSpec& spec);

  const ChipSpec* chip;
  HostTiming timing;
  CheckerConfig checker;  // its chip settings go to the chip too
  BoardConfig board;
};

struct PinEdge {
  Picoseconds time;
  char level;

  bool operator==(const PinEdge& other) const { return time == other.time && level == other.level; }
};
std::ostream& operator<<(std::ostream& out, const PinEdge& edge);

class Rig : public sc_core::sc_module, private CheckerListener {
 public:
  Rig(const sc_core::sc_module_name& name, const RigConfig& config, std::function<void(Rig&)> script);

  Picoseconds now() const;
  void wait_for(Picoseconds span);
  void wait_until(Picoseconds time) { wait_for(time - now()); }
  // Sets a line to '0', '1', 'Z' or 'X', then waits.
  void set(Line line, char level, Picoseconds then_wait = us);
  // Clocks out '0', '1', 'Z' and 'X', within every limit. CLK ends high.
  void clock_bits(const std::string& bits);
  // Sets the first documented mode or `mode`, writes `ram` and zeros after it, and sends `control`.
  void show(Bytes ram, std::uint8_t control = 0x8F, std::uint8_t mode = 0);
  PanelReading settled_panel();

  // "06 -- 5B", without the unwritten bytes at the end.
  std::string ram() const;
  // The edges of an output from `from` up to but not including `to`. Throws if there is no such pin.
  std::vector<PinEdge> edges(const std::string& pin, Picoseconds from = 0,
                             Picoseconds to = kLongestRun) const;
  // These finish the checker.
  Rules rules();
  const Finding& finding(Rule rule);

  sc_core::sc_signal_resolved stb{"stb"}, clk{"clk"}, data{"data"};
  Host host;
  Chip chip;
  Checker checker;
  Board board;
  std::vector<Bytes> frames;
  bool finished = false;

 private:
  LEDSIM_HAS_PROCESS(Rig);
  void run_script();
  void note_edges();
  void on_byte(const FrameByte& byte) override;

  std::function<void(Rig&)> script_;
  std::map<std::string, std::vector<PinEdge>> edges_;
};

// Runs `script` as the host's thread, in a kernel of its own.
void run_bench(const RigConfig& config, const std::function<void(Rig&)>& script);
void run_bench_on(const std::vector<std::string>& chips, const std::function<void(Rig&)>& script);

}  // namespace ledsim::test
