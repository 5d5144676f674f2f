#include "hosts/mcu/spi_shifter.h"

namespace ledsim::mcu {
namespace {

constexpr int kEdgesPerByte = 16;

}  // namespace

Cycle SpiShifter::start(std::uint8_t byte, Cycle cycle, Cycle half_period) {
  bits_ = byte;
  edges_left_ = kEdgesPerByte;
  half_period_ = half_period;
  next_edge_ = cycle + half_period;
  if (!format_.samples_on_trailing_edge) put_next_bit();
  wires_.drive_outputs(cycle);
  return cycle + kEdgesPerByte * half_period;
}

void SpiShifter::make_edge() {
  const bool trailing = --edges_left_ % 2 == 0;
  if (trailing == format_.samples_on_trailing_edge) {
    const int bit = wires_.sample_miso(next_edge_) ? 1 : 0;
    bits_ = static_cast<std::uint8_t>(format_.lsb_first ? bits_ >> 1 | bit << 7 : bits_ << 1 | bit);
  } else if (busy()) {
    put_next_bit();
  }
  wires_.drive_outputs(next_edge_);
  next_edge_ += half_period_;
  if (!busy()) received_ = bits_;
}

void SpiShifter::put_next_bit() { mosi_ = (bits_ & (format_.lsb_first ? 0x01 : 0x80)) != 0; }

}  // namespace ledsim::mcu
