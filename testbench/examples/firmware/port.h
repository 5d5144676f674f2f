// All that the driver needs from an MCU: five calls. Port it by adding a branch here.
#pragma once

#include <stdint.h>

#ifndef PIN_DIO
#define PIN_DIO 2
#define PIN_CLK 3
#define PIN_STB 4
#endif
#ifndef PIN_DOUT  // define it where GN1623's DOUT has a wire of its own
#define PIN_DOUT PIN_DIO
#endif

#if defined(LEDSIM)

#include <ledsim_port.h>

#define pin_output(pin) ledsim_pin_direction(pin, LEDSIM_OUTPUT)
#define pin_release(pin) ledsim_pin_direction(pin, LEDSIM_INPUT_PULLUP)
#define pin_write(pin, level) ledsim_pin_write(pin, level)
#define pin_read(pin) ledsim_pin_read(pin)
#define delay_ns(ns) ledsim_delay_ns(ns)

#elif defined(__AVR__)  // the pins are bits of port D

#include <avr/io.h>

#define pin_output(pin) (DDRD |= 1 << (pin))
#define pin_release(pin) (DDRD &= ~(1 << (pin)), PORTD |= 1 << (pin))
#define pin_write(pin, level) ((level) ? (PORTD |= 1 << (pin)) : (PORTD &= ~(1 << (pin))))
#define pin_read(pin) ((PIND & 1 << (pin)) != 0)
#define delay_ns(ns) __builtin_avr_delay_cycles((1ULL * (ns) * (F_CPU) + 999999999) / 1000000000)

#else
#error "No port for this MCU"
#endif
