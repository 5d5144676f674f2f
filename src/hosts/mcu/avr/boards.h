// Pin names: the ports' own, and the numbers printed on Arduino boards.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ledsim::avr {

struct Pin {
  char port = 0;  // 'D'
  int bit = 0;

  bool operator==(const Pin& other) const { return port == other.port && bit == other.bit; }
  std::string name() const { return std::string{'P', port} + std::to_string(bit); }
};

struct Board {
  std::string name;
  std::string mcu;
  std::int64_t clock_hz = 0;
  std::string_view pins;  // "D0 D1 ...": the port and bit of each pin number
  std::size_t first_analog = 0;
};

// Both throw a UserError.
const Board& find_board(std::string_view name);
// "PD2"; with a board also "2", "D2" and "A0".
Pin parse_pin(std::string_view text, const Board* board);

}  // namespace ledsim::avr
