#include "hosts/mcu/avr/unmodelled.h"

#include <fmt/format.h>
#include <simavr/avr_adc.h>
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_timer.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/avr_usb.h>

#include <algorithm>

#include "hosts/mcu/avr/families.h"

namespace ledsim::mcu::avr {
namespace {

constexpr unsigned kAnyBit = 0xFF;
constexpr unsigned kUsbEnable = 0x80;

// Writing a 1 to one of these bits turns the part on.
struct Switch {
  Address address;
  unsigned mask;
  std::string text;
  bool is_on_the_bus = false;
};

Switch switch_of(avr_regbit_t bits, std::string text) {
  return {static_cast<Address>(bits.reg), static_cast<unsigned>(bits.mask << bits.bit), std::move(text)};
}

bool is_on_bus(Pin pin, const std::map<Line, Pin>& bus_pins) {
  return std::any_of(bus_pins.begin(), bus_pins.end(),
                     [&](const auto& mapped) { return mapped.second == pin; });
}

void add_whole_parts(std::vector<Switch>& switches, const Mcu& mcu) {
  const Family& family = family_of(mcu.core().mmcu);
  switches.push_back({family.clock_prescaler, kAnyBit,
                      fmt::format("{}: the CPU's clock stays as --clock gives it",
                                  mcu.core().mmcu == std::string_view("atmega128") ? "XDIV" : "CLKPR")});
  switches.push_back({family.pud_register, family.pud_mask, "PUD: the pull-ups stay on"});
  switches.push_back({family.usi_control, kAnyBit, "the USI: it shifts nothing and moves no pin"});
  for (const avr_usb_t* usb : mcu.modules<avr_usb_t>("usb")) {
    switches.push_back({usb->r_usbcon, kUsbEnable, "USB: nothing is plugged in"});
  }
  for (const avr_adc_t* adc : mcu.modules<avr_adc_t>("adc")) {
    switches.push_back(switch_of(adc->adsc, "the ADC: every analogue pin is at 0 V"));
  }
  for (const avr_twi_t* twi : mcu.modules<avr_twi_t>("twi")) {
    switches.push_back(switch_of(twi->twsta, "I2C (TWI): no device answers"));
  }
}

void add_pin_interrupts(std::vector<Switch>& switches, const Mcu& mcu) {
  const std::string text = "pin interrupts: nothing outside the MCU raises one";
  for (const avr_extint_t* unit : mcu.modules<avr_extint_t>("extint")) {
    for (const auto& interrupt : unit->eint) switches.push_back(switch_of(interrupt.vector.enable, text));
  }
  for (const avr_ioport_t* port : mcu.modules<avr_ioport_t>("port")) {
    switches.push_back(switch_of(port->pcint.enable, text));
  }
}

void add_timer_outputs(std::vector<Switch>& switches, const Mcu& mcu, const std::map<Line, Pin>& bus_pins) {
  for (const avr_timer_t* timer : mcu.modules<avr_timer_t>("timer")) {
    for (const avr_timer_comp_t& output : timer->comp) {
      for (const avr_ioport_t* port : mcu.modules<avr_ioport_t>("port")) {
        const Pin pin{port->name, static_cast<int>(output.com_pin.bit)};
        if (port->r_port != output.com_pin.reg || !is_on_bus(pin, bus_pins)) continue;
        switches.push_back(switch_of(
            output.com,
            fmt::format("Timer{}'s output on {}: its edges do not reach the bus", timer->name, pin.name())));
      }
    }
  }
}

void add_uart_pins(std::vector<Switch>& switches, const Mcu& mcu, const std::map<Line, Pin>& bus_pins) {
  const std::map<char, Pin>& txd_pins = family_of(mcu.core().mmcu).txd;
  for (const avr_uart_t* uart : mcu.modules<avr_uart_t>("uart")) {
    const auto txd = txd_pins.find(uart->name);
    if (txd == txd_pins.end()) continue;
    const Pin rxd{txd->second.port, txd->second.bit - 1};
    for (const auto& [pin, enable] : {std::pair{txd->second, uart->txen}, std::pair{rxd, uart->rxen}}) {
      if (!is_on_bus(pin, bus_pins)) continue;
      switches.push_back(
          switch_of(enable, fmt::format("the UART on {}: a real one takes this bus pin over", pin.name())));
    }
  }
}

}  // namespace

void watch_for_unmodelled_parts(Mcu& mcu, const std::map<Line, Pin>& bus_pins, RunRecord& record) {
  std::vector<Switch> switches;
  add_whole_parts(switches, mcu);
  add_pin_interrupts(switches, mcu);
  std::vector<Switch> on_the_bus;
  add_timer_outputs(on_the_bus, mcu, bus_pins);
  add_uart_pins(on_the_bus, mcu, bus_pins);
  for (Switch& part : on_the_bus) switches.push_back({part.address, part.mask, std::move(part.text), true});
  for (const Switch& part : switches) {
    if (part.address == 0) continue;  // this MCU lacks the part
    mcu.hook_write(part.address, [&record, part, writer = mcu.writer(part.address)](std::uint8_t value) {
      if ((value & part.mask) != 0) record.add_not_simulated(part.text, part.is_on_the_bus);
      writer(value);
    });
  }
}

}  // namespace ledsim::mcu::avr
