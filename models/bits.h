#pragma once

#include <cstddef>
#include <cstdint>

namespace ledsim {

// Calls `visit` with the position of each set bit, lowest first.
template <typename Visit>
void for_each_bit(std::uint32_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<std::size_t>(__builtin_ctz(bits)));
}

// The bit of a pin that is numbered from 1; none for 0.
constexpr std::uint32_t bit_of_pin(int number) { return number == 0 ? 0 : 1U << (number - 1); }

}  // namespace ledsim
