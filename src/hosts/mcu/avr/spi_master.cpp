#include "hosts/mcu/avr/spi_master.h"

#include <algorithm>
#include <array>

namespace ledsim::avr {
namespace {

// SPCR
constexpr std::uint8_t kMaster = 0x50;  // SPE and MSTR
constexpr std::uint8_t kLsbFirst = 0x20;
constexpr std::uint8_t kIdlesHigh = 0x08;
constexpr std::uint8_t kSamplesOnTrailingEdge = 0x04;
constexpr std::uint8_t kRate = 0x03;
// SPSR
constexpr std::uint8_t kWriteCollision = 0x40;
constexpr std::uint8_t kDoubleSpeed = 0x01;

constexpr std::array<Cycle, 4> kDividers = {4, 16, 64, 128};
constexpr int kEdgesPerByte = 16;

struct Family {
  std::vector<std::string_view> cores;  // as simavr names them
  SpiMaster::Pins pins;
};

const std::vector<Family>& families() {
  static const std::vector<Family> all = {
      {{"atmega8", "atmega48", "atmega88", "atmega168", "atmega328"}, {{'B', 3}, {'B', 4}, {'B', 5}}},
      {{"atmega128", "atmega1280", "atmega1281", "atmega2560", "atmega128rfa1", "atmega128rfr2", "atmega32u4",
        "at90usb162"},
       {{'B', 2}, {'B', 3}, {'B', 1}}},
      {{"atmega16", "atmega32", "atmega164", "atmega324", "atmega324a", "atmega644", "atmega1284"},
       {{'B', 5}, {'B', 6}, {'B', 7}}}};
  return all;
}

Cycle raise_finished_flag(avr_t* avr, Cycle /*when*/, void* spi) {
  avr_raise_interrupt(avr, &static_cast<avr_spi_t*>(spi)->spi);
  return 0;
}

}  // namespace

std::unique_ptr<SpiMaster> SpiMaster::attach(Mcu& mcu, BusPorts& ports) {
  const auto units = mcu.modules<avr_spi_t>("spi");
  for (const Family& family : families()) {
    if (units.empty() || std::count(family.cores.begin(), family.cores.end(), mcu.core().mmcu) == 0) continue;
    return std::make_unique<SpiMaster>(mcu, ports, *units.front(), family.pins);
  }
  return nullptr;
}

SpiMaster::SpiMaster(Mcu& mcu, BusPorts& ports, avr_spi_t& spi, Pins pins)
    : mcu_(mcu), ports_(ports), spi_(spi), pins_(pins) {
  ports.before_access([this](Cycle cycle) { catch_up(cycle); });
  mcu.hook_write(spi.r_spcr, [this](std::uint8_t value) { write_control(value); });
  mcu.hook_write(spi.r_spdr, [this](std::uint8_t value) { write_data(value); });
  mcu.hook_write(spi.r_spsr, [this](std::uint8_t value) {
    std::uint8_t& status = mcu_.data(spi_.r_spsr);
    status = static_cast<std::uint8_t>((status & ~kDoubleSpeed) | (value & kDoubleSpeed));
  });
  mcu.hook_read(spi.r_spdr, [this] {
    catch_up(mcu_.cycle());
    clear_flags();
    return received_;
  });
  mcu.hook_reset([this] {
    control_ = 0;
    stop();
    drive_pins(mcu_.cycle(), kNoOrigin);
  });
}

void SpiMaster::write_control(std::uint8_t value) {
  const Cycle cycle = mcu_.write_cycle();
  catch_up(cycle);
  mcu_.data(spi_.r_spcr) = control_ = value;
  if ((control_ & kMaster) != kMaster) stop();
  drive_pins(cycle, mcu_.origin());
}

void SpiMaster::write_data(std::uint8_t value) {
  const Cycle cycle = mcu_.write_cycle();
  catch_up(cycle);
  clear_flags();
  if (busy()) mcu_.data(spi_.r_spsr) |= kWriteCollision;
  if (busy() || (control_ & kMaster) != kMaster) return;

  half_period_ = kDividers[control_ & kRate] / ((mcu_.data(spi_.r_spsr) & kDoubleSpeed) != 0 ? 4 : 2);
  shifter_ = value;
  edges_left_ = kEdgesPerByte;
  next_edge_ = cycle + half_period_;
  origin_ = mcu_.origin();
  if ((control_ & kSamplesOnTrailingEdge) == 0) put_next_bit();
  drive_pins(cycle, origin_);
  avr_cycle_timer_register(&mcu_.core(), cycle + kEdgesPerByte * half_period_ - mcu_.cycle(),
                           raise_finished_flag, &spi_);
}

void SpiMaster::clear_flags() {
  avr_clear_interrupt(&mcu_.core(), &spi_.spi);
  mcu_.data(spi_.r_spsr) &= kDoubleSpeed;
}

void SpiMaster::stop() {
  edges_left_ = 0;
  avr_cycle_timer_cancel(&mcu_.core(), raise_finished_flag, &spi_);
}

void SpiMaster::catch_up(Cycle cycle) {
  while (busy() && next_edge_ <= cycle) make_edge();
}

void SpiMaster::make_edge() {
  const bool trailing = --edges_left_ % 2 == 0;
  if (trailing == ((control_ & kSamplesOnTrailingEdge) != 0)) {
    const int bit = ports_.sample(pins_.miso, next_edge_, origin_) ? 1 : 0;
    shifter_ = static_cast<std::uint8_t>((control_ & kLsbFirst) != 0 ? shifter_ >> 1 | bit << 7
                                                                     : shifter_ << 1 | bit);
  } else if (busy()) {
    put_next_bit();
  }
  drive_pins(next_edge_, origin_);
  next_edge_ += half_period_;
  if (!busy()) received_ = shifter_;
}

void SpiMaster::put_next_bit() { mosi_ = (shifter_ & ((control_ & kLsbFirst) != 0 ? 0x01 : 0x80)) != 0; }

void SpiMaster::drive_pins(Cycle cycle, Origin origin) {
  using Takeover = BusPorts::Takeover;
  const auto take = [&](Pin pin, Takeover takeover) {
    ports_.take_over(pin, (control_ & kMaster) == kMaster ? takeover : Takeover::kNone, cycle, origin);
  };
  const bool sck = ((control_ & kIdlesHigh) != 0) == (edges_left_ % 2 == 0);
  take(pins_.sck, sck ? Takeover::kHigh : Takeover::kLow);
  take(pins_.mosi, mosi_ ? Takeover::kHigh : Takeover::kLow);
  take(pins_.miso, Takeover::kInput);
}

}  // namespace ledsim::avr
