#include "SPI.h"

#include "core.h"

namespace runtime = ledsim::runtime;

LEDSIM_REPLACEABLE SPIClass SPI;

void SPIClass::begin(int sck, int miso, int mosi, int ss) {
  sck_ = sck;
  miso_ = miso;
  mosi_ = mosi;
  enabled_ = true;
  runtime::begin_pin_call();
  if (runtime::pin_state(ss).direction != LEDSIM_OUTPUT) runtime::set_pin(ss, {LEDSIM_OUTPUT, true});
  runtime::set_pin(sck_, {LEDSIM_OUTPUT, idles_high()});
  runtime::set_pin(mosi_, {LEDSIM_OUTPUT, runtime::pin_state(mosi_).level});
}

void SPIClass::beginTransaction(SPISettings settings) {
  settings_ = settings;
  if (!enabled_ || runtime::pin_state(sck_).level == idles_high()) return;
  ledsim_pin_write(sck_, idles_high());
}

void SPIClass::transfer(void* buffer, size_t size) {
  auto* bytes = static_cast<uint8_t*>(buffer);
  for (size_t i = 0; i < size; ++i) bytes[i] = transfer(bytes[i]);
}

unsigned SPIClass::exchange(unsigned value, int bits) {
  runtime::begin_pin_call();
  if (!enabled_) return 0;
  const int64_t edges_per_second = 2 * max(static_cast<int64_t>(settings_.hertz_), 1);
  const int64_t half_period = (runtime::kSecond + edges_per_second - 1) / edges_per_second;
  const bool samples_on_second_edge = (settings_.mode_ & SPI_MODE1) != 0;
  const bool level_after_sampling = idles_high() == samples_on_second_edge;
  unsigned answer = 0;
  for (int i = 0; i < bits; ++i) {
    const unsigned mask = 1U << (settings_.order_ == LSBFIRST ? i : bits - 1 - i);
    runtime::set_level(sck_, !level_after_sampling);
    runtime::set_level(mosi_, (value & mask) != 0);
    runtime::spend(half_period);
    if (runtime::sample_pin(miso_, ledsim::channel::Action::kSpiReadUnwired)) answer |= mask;
    runtime::set_level(sck_, level_after_sampling);
    runtime::spend(half_period);
  }
  runtime::set_level(sck_, idles_high());
  return answer;
}
