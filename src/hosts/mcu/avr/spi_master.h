// The registers of the AVR's SPI as a master. simavr's own SPI works on whole bytes and moves no pins.
#pragma once

#include <simavr/avr_spi.h>

#include <memory>

#include "hosts/mcu/avr/bus_ports.h"
#include "hosts/mcu/avr/families.h"
#include "hosts/mcu/spi_shifter.h"

namespace ledsim::mcu::avr {

class SpiMaster final : private SpiShifter::Wires {
 public:
  // Null if the MCU has no SPI.
  static std::unique_ptr<SpiMaster> attach(Mcu& mcu, BusPorts& ports);

  SpiMaster(Mcu& mcu, BusPorts& ports, avr_spi_t& spi, SpiPins pins);
  SpiMaster(const SpiMaster&) = delete;
  SpiMaster& operator=(const SpiMaster&) = delete;

  // Makes the edges of the byte on its way, up to and including `cycle`.
  void catch_up(Cycle cycle) { shifter_.catch_up(cycle); }
  bool busy() const { return shifter_.busy(); }

 private:
  bool sample_miso(Cycle cycle) override;
  void drive_outputs(Cycle cycle) override { drive_pins(cycle, origin_); }

  void set_control(std::uint8_t value, Cycle cycle, Origin origin);
  void write_data(std::uint8_t value);
  void clear_flags();
  void drive_pins(Cycle cycle, Origin origin);

  Mcu& mcu_;
  BusPorts& ports_;
  avr_spi_t& spi_;
  SpiPins pins_;
  SpiShifter shifter_{*this};
  bool is_master_ = false;
  Origin origin_ = kNoOrigin;  // of the write that started the byte
};

}  // namespace ledsim::mcu::avr
