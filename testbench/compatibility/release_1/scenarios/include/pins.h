#pragma once

enum { DIO = 2, CLK = 3, STB = 4 };

#ifdef LEDSIM
#include <ledsim_port.h>
#include <stdio.h>
#define OUTPUT(pin, on) ledsim_pin_direction(pin, (on) ? LEDSIM_OUTPUT : LEDSIM_INPUT)
#define SET(pin, high) (ledsim_pin_write(pin, high), ledsim_delay_ns(2000))
#define GET(pin) ledsim_pin_read(pin)
#define PAUSE() ledsim_delay_ns(2000000)
#define SAY(text) puts(text)
#else
#include <avr/io.h>
#define PUT(port, pin, high) (port = (high) ? port | 1 << (pin) : port & ~(1 << (pin)))
#define OUTPUT(pin, on) PUT(DDRD, pin, on)
#define SET(pin, high) (PUT(PORTD, pin, high), __builtin_avr_delay_cycles(32))
#define GET(pin) (PIND >> (pin)&1)
#define PAUSE() __builtin_avr_delay_cycles(32000)
#define SAY(text)
#endif
