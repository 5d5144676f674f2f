// The MCU's SPI as a master, edge by edge. simavr's own works on whole bytes and moves no pins.
#pragma once

#include <simavr/avr_spi.h>

#include <memory>

#include "hosts/mcu/avr/bus_ports.h"

namespace ledsim::avr {

class SpiMaster {
 public:
  struct Pins {
    Pin mosi, miso, sck;
  };

  // Null if the MCU has no SPI.
  static std::unique_ptr<SpiMaster> attach(Mcu& mcu, BusPorts& ports);

  SpiMaster(Mcu& mcu, BusPorts& ports, avr_spi_t& spi, Pins pins);
  SpiMaster(const SpiMaster&) = delete;
  SpiMaster& operator=(const SpiMaster&) = delete;

  // Makes the edges of the byte on its way, up to and including `cycle`.
  void catch_up(Cycle cycle);
  bool busy() const { return edges_left_ > 0; }

 private:
  void write_control(std::uint8_t value);
  void write_data(std::uint8_t value);
  void clear_flags();
  void stop();
  void make_edge();
  void put_next_bit();
  void drive_pins(Cycle cycle, Origin origin);

  Mcu& mcu_;
  BusPorts& ports_;
  avr_spi_t& spi_;
  Pins pins_;

  std::uint8_t control_ = 0;
  std::uint8_t shifter_ = 0;
  std::uint8_t received_ = 0;
  bool mosi_ = false;
  int edges_left_ = 0;
  Cycle next_edge_ = 0;
  Cycle half_period_ = 0;
  Origin origin_ = kNoOrigin;  // of the write that started the byte
};

}  // namespace ledsim::avr
