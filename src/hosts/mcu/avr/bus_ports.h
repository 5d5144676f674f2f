// Joins the MCU's port registers to the lines of the bus.
#pragma once

#include <simavr/avr_ioport.h>

#include <functional>
#include <map>
#include <vector>

#include "hosts/mcu/avr/stack_watch.h"
#include "hosts/mcu/pins.h"
#include "hosts/program/input_watch.h"

namespace ledsim::mcu::avr {

class BusPorts {
 public:
  // How a peripheral overrides a pin. kLow and kHigh replace the PORT bit, and kInput overrides DDR.
  enum class Takeover { kNone, kLow, kHigh, kInput };

  // Throws a UserError for a pin on a port that the MCU lacks.
  BusPorts(Mcu& mcu, const StackWatch& stack, const std::string& mcu_name, const std::map<Line, Pin>& pins,
           const DevKit* kit);
  BusPorts(const BusPorts&) = delete;
  BusPorts& operator=(const BusPorts&) = delete;

  void connect(HostPins& host) { host_ = &host; }
  Cycle last_change() const { return last_change_; }
  std::string unwired_input() const { return input_watch_.unwired_input(); }

  // A peripheral makes its edges late. `catch_up` has it make those due before the firmware touches a port.
  void before_access(std::function<void(Cycle)> catch_up) { catch_up_ = std::move(catch_up); }
  void take_over(Pin pin, Takeover takeover, Cycle cycle, Origin origin);
  bool sample_for_spi(Pin pin, Cycle cycle, Origin origin);

 private:
  struct Wire {
    Line line;
    Pin pin;
    const avr_ioport_t* port;
    std::uint8_t mask;
    Takeover takeover = Takeover::kNone;
    Drive drive = Drive::kFloating;
  };

  const avr_ioport_t* find_port(char name) const;
  void hook_writes(const avr_ioport_t& port);
  void write_register(const Mcu::Writer& writer, std::uint8_t value);
  std::uint8_t read_pins(const avr_ioport_t& port, std::uint8_t levels);
  void watch_read(const avr_ioport_t& port);
  bool level(const Wire& wire, Cycle cycle, Origin origin, bool tentative);
  void update(Wire& wire, Cycle cycle, Origin origin);

  Mcu& mcu_;
  const StackWatch& stack_;
  const DevKit* kit_;
  InputWatch input_watch_;
  HostPins* host_ = nullptr;
  std::vector<Wire> wires_;
  Cycle last_change_ = 0;
  std::function<void(Cycle)> catch_up_ = [](Cycle) {};
};

}  // namespace ledsim::mcu::avr
