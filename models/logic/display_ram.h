// The display memory, in which a byte is undefined until it is written.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "ledsim/chip_spec.h"

namespace ledsim {

// One grid's segments. Bit 0 is SEG1.
struct SegmentBits {
  std::uint32_t on = 0;
  std::uint32_t undefined = 0;
};

class DisplayRam {
 public:
  explicit DisplayRam(const ChipSpec& chip) : size_(chip.ram_bytes), bytes_per_grid_(chip.bytes_per_grid) {}

  int size() const { return size_; }
  bool holds(int address) const { return address < size_; }
  // True if it changed anything. A byte for an address past the end is dropped.
  bool write(int address, std::uint8_t value) {
    return holds(address) && std::exchange(bytes_[static_cast<std::size_t>(address)], value) != value;
  }
  std::optional<std::uint8_t> read(int address) const { return bytes_[static_cast<std::size_t>(address)]; }
  void lose_contents() { bytes_ = {}; }

  int first_address_of(int grid) const { return (grid - 1) * bytes_per_grid_; }

  SegmentBits grid_bits(int grid) const {
    SegmentBits bits;
    for (int i = 0; i < bytes_per_grid_; ++i) {
      const auto byte = read(first_address_of(grid) + i);
      if (byte) {
        bits.on |= std::uint32_t{*byte} << (8 * i);
      } else {
        bits.undefined |= 0xFFU << (8 * i);
      }
    }
    return bits;
  }

 private:
  static constexpr std::size_t kAddressSpace = 64;

  int size_;
  int bytes_per_grid_;
  std::array<std::optional<std::uint8_t>, kAddressSpace> bytes_{};
};

}  // namespace ledsim
