// A deliberately plain second implementation of the chips, to compare the SystemC models with.
// It visits every oscillator cycle and must share no code with them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace reference {

// What the chip's inputs are after one instant. Levels are '0', '1', 'X' or 'Z'.
struct Input {
  std::int64_t time_ps;
  char stb, clk, data;
  std::uint32_t keys;  // bit 3 * (ks - 1) + (k - 1)
  bool power_cycle;
};

struct Edge {
  std::int64_t time_ps;
  std::string pin;
  char level;
};

inline bool operator==(const Edge& a, const Edge& b) {
  return a.time_ps == b.time_ps && a.pin == b.pin && a.level == b.level;
}

// Every change of an output before end_ps, sorted by time and then pin name. Outputs start as 'Z',
// and so do inputs. The chip is gn1616, gn1623, gn1640, tm1640 or gs1629a.
// Throws std::invalid_argument for another chip, a rate below 1 or input times that do not rise.
std::vector<Edge> run(const std::string& chip, std::int64_t oscillator_hz, int cycles_per_slot,
                      const std::vector<Input>& inputs, std::int64_t end_ps);

}  // namespace reference
