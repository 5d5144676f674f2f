#include "hosts/mcu/avr/boards.h"

#include <fmt/format.h>

#include <charconv>
#include <vector>

#include "util/error.h"
#include "util/words.h"

namespace ledsim::avr {
namespace {

constexpr std::string_view kUnoPins = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5";
constexpr std::string_view kMegaPins =
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
    "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
    "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7";

}  // namespace

const Board& find_board(std::string_view name) {
  static const std::vector<Board> boards = {{"uno", "atmega328p", 16'000'000, kUnoPins, 14},
                                            {"nano", "atmega328p", 16'000'000, kUnoPins, 14},
                                            {"mega", "atmega2560", 16'000'000, kMegaPins, 54}};
  std::vector<std::string> names;
  for (const Board& board : boards) {
    if (board.name == to_lower(name)) return board;
    names.push_back(board.name);
  }
  throw UserError("--board", unknown_word("board", name, names));
}

Pin parse_pin(std::string_view text, const Board* board) {
  const std::string name = to_lower(text);
  if (name.size() == 3 && name[0] == 'p' && name[1] >= 'a' && name[1] <= 'z' && name[2] >= '0' &&
      name[2] <= '7') {
    return {static_cast<char>(name[1] - 'a' + 'A'), name[2] - '0'};
  }
  const bool analog = starts_with(name, "a");
  const char* const end = name.data() + name.size();
  std::uint16_t number = 0;
  const auto parsed = std::from_chars(name.data() + (analog || starts_with(name, "d") ? 1 : 0), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end) {
    throw UserError("--map",
                    fmt::format("'{}' is neither a port pin such as PD2 nor an Arduino pin number", text));
  }
  if (board == nullptr) {
    throw UserError("--map",
                    fmt::format("'{}' is an Arduino pin number: add --board uno, nano or mega, or name "
                                "the port pin, as in PD2",
                                text));
  }
  const std::vector<std::string> pins = split(board->pins, ' ');
  const std::size_t index = number + (analog ? board->first_analog : 0);
  if (index >= pins.size()) {
    throw UserError(
        "--map", fmt::format("the {} has no digital pin {}; it has 0 to {} and A0 to A{}", board->name, text,
                             board->first_analog - 1, pins.size() - board->first_analog - 1));
  }
  return {pins[index][0], pins[index][1] - '0'};
}

}  // namespace ledsim::avr
