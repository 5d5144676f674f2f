// In place of bus.c: a three-wire bus on an ATmega328P's SPI. DIN is on MOSI (PB3), DOUT on MISO (PB4),
// CLK on SCK (PB5) and STB on PB2.
#include <avr/io.h>
#include <util/delay.h>

#include "bus.h"

#ifndef SPI_MODE  // in 1 and 2 the data changes as CLK rises; 0 leaves no room for t_wait
#define SPI_MODE 3
#endif
#ifndef SPI_LSB_FIRST
#define SPI_LSB_FIRST 1
#endif

void bus_begin(bool has_strobe) {
  (void)has_strobe;
  PORTB |= 1 << PB2 | 1 << PB4;
  DDRB |= 1 << PB2 | 1 << PB3 | 1 << PB5;
  SPCR = 1 << SPE | 1 << MSTR | SPI_LSB_FIRST << DORD | SPI_MODE << CPHA | 1 << SPR0;  // F_CPU / 16
  _delay_us(1);
}

void bus_open(void) { PORTB &= ~(1 << PB2); }

void bus_send(uint8_t byte) {
  SPDR = byte;
  loop_until_bit_is_set(SPSR, SPIF);
}

void bus_receive(uint8_t* bytes, uint8_t count) {
  DDRB &= ~(1 << PB3);  // DIN and DOUT are one pad inside the chip
  _delay_us(1);
  for (; count > 0; --count) {
    bus_send(0xFF);
    *bytes++ = SPDR;
  }
}

void bus_close(void) {
  _delay_us(1);
  PORTB |= 1 << PB2;
  _delay_us(1);
  DDRB |= 1 << PB3;
}
