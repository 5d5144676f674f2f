#include "hosts/mcu/avr/bus_ports.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "util/error.h"

namespace ledsim::mcu::avr {

BusPorts::BusPorts(Mcu& mcu, const StackWatch& stack, const std::string& mcu_name,
                   const std::map<Line, Pin>& pins, const DevKit* kit)
    : mcu_(mcu), stack_(stack), kit_(kit), input_watch_(pins.count(Line::kDataOut) != 0) {
  std::set<const avr_ioport_t*> hooked;
  for (const auto& [line, pin] : pins) {
    const avr_ioport_t* port = find_port(pin.port);
    if (port == nullptr) {
      std::set<char> names;
      for (const avr_ioport_t* other : mcu.modules<avr_ioport_t>("port")) names.insert(other->name);
      throw UserError("--map", fmt::format("the {} has no pin {}; its ports are {}", mcu_name, pin.name(),
                                           fmt::join(names, ", ")));
    }
    wires_.push_back({line, pin, port, static_cast<std::uint8_t>(1U << pin.bit)});
    if (hooked.insert(port).second) hook_writes(*port);
  }
  for (const avr_ioport_t* port : mcu.modules<avr_ioport_t>("port")) {
    if (port->r_pin == 0) continue;  // simavr lists some ports only for their interrupts
    mcu.hook_read(port->r_pin,
                  [this, port, reader = mcu.reader(port->r_pin)] { return read_pins(*port, reader()); });
  }
  mcu.hook_reset([this] {
    for (Wire& wire : wires_) update(wire, mcu_.cycle(), kNoOrigin);
  });
}

const avr_ioport_t* BusPorts::find_port(char name) const {
  for (const avr_ioport_t* port : mcu_.modules<avr_ioport_t>("port")) {
    if (port->name == name) return port;
  }
  return nullptr;
}

void BusPorts::hook_writes(const avr_ioport_t& port) {
  for (const Address address : {port.r_port, port.r_ddr}) {
    mcu_.hook_write(address, [this, writer = mcu_.writer(address)](std::uint8_t value) {
      write_register(writer, value);
    });
  }
  mcu_.hook_write(port.r_pin, [this, writer = mcu_.writer(port.r_pin)](std::uint8_t toggles) {
    // simavr writes back the bits it read, which would toggle every pin that is high.
    const Opcode opcode = mcu_.opcode();
    if (opcode.writes_one_bit()) toggles = opcode.is_sbi() ? opcode.bit_mask() : 0;
    write_register(writer, toggles);
  });
}

void BusPorts::write_register(const Mcu::Writer& writer, std::uint8_t value) {
  const Cycle cycle = mcu_.write_cycle();
  catch_up_(cycle);
  writer(value);
  const Origin origin = stack_.origin();
  for (Wire& wire : wires_) update(wire, cycle, origin);
}

std::uint8_t BusPorts::read_pins(const avr_ioport_t& port, std::uint8_t levels) {
  const Opcode opcode = mcu_.opcode();
  if (opcode.writes_one_bit()) return levels;
  const bool whole_port = !opcode.tests_one_bit();
  catch_up_(mcu_.cycle());
  if (input_watch_.awaits_answer()) watch_read(port);
  for (const Wire& wire : wires_) {
    if (wire.port != &port || (!whole_port && wire.mask != opcode.bit_mask())) continue;
    const bool high = level(wire, mcu_.cycle(), stack_.origin(), whole_port);
    levels = static_cast<std::uint8_t>(high ? levels | wire.mask : levels & ~wire.mask);
  }
  return levels;
}

void BusPorts::watch_read(const avr_ioport_t& port) {
  const std::uint8_t bits = bits_used(mcu_.core());
  bool reads_bus = false;
  for (const Wire& wire : wires_) {
    if (wire.port != &port || (wire.mask & bits) == 0) continue;
    input_watch_.note_bus_read(wire.line);
    reads_bus = true;
  }
  if (!reads_bus) input_watch_.note_unwired_read("the code", describe_pins(port.name, bits, kit_));
}

bool BusPorts::level(const Wire& wire, Cycle cycle, Origin origin, bool tentative) {
  // Only the host drives STB and CLK, so the bench need not be run to learn their level.
  if (wire.line == Line::kStb || wire.line == Line::kClk) return wire.drive != Drive::kLow;
  return host_->read(mcu_.clock().time_of(cycle), wire.line, origin, tentative);
}

void BusPorts::update(Wire& wire, Cycle cycle, Origin origin) {
  const bool port_bit = (mcu_.data(wire.port->r_port) & wire.mask) != 0;
  Drive drive = port_bit ? Drive::kPulledUp : Drive::kFloating;
  if ((mcu_.data(wire.port->r_ddr) & wire.mask) != 0 && wire.takeover != Takeover::kInput) {
    const bool high = wire.takeover == Takeover::kNone ? port_bit : wire.takeover == Takeover::kHigh;
    drive = high ? Drive::kHigh : Drive::kLow;
  }
  if (drive == wire.drive) return;
  wire.drive = drive;
  last_change_ = cycle;
  input_watch_.note_drive(wire.line, drive);
  host_->drive(mcu_.clock().time_of(cycle), wire.line, drive, origin);
}

void BusPorts::take_over(Pin pin, Takeover takeover, Cycle cycle, Origin origin) {
  for (Wire& wire : wires_) {
    if (!(wire.pin == pin)) continue;
    wire.takeover = takeover;
    update(wire, cycle, origin);
  }
}

bool BusPorts::sample_for_spi(Pin pin, Cycle cycle, Origin origin) {
  for (const Wire& wire : wires_) {
    if (!(wire.pin == pin)) continue;
    input_watch_.note_bus_read(wire.line);
    return level(wire, cycle, origin, false);
  }
  if (input_watch_.awaits_answer()) input_watch_.note_unwired_read("SPI", describe_pin(pin, kit_));
  return (mcu_.data(find_port(pin.port)->r_port) >> pin.bit & 1) !=
         0;  // an unwired pin is high only if its pull-up is on
}

}  // namespace ledsim::mcu::avr
