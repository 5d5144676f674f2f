// Shows a digit, and 2 once KS1/K2 is pressed.
#include <pins.h>

#ifndef FIRST_DIGIT
#define FIRST_DIGIT 0x06
#endif

static void send_byte(int byte) {
  for (int bit = 0; bit < 8; ++bit) SET(CLK, 0), SET(DIO, byte >> bit & 1), SET(CLK, 1);
}

static void command(int byte) { SET(STB, 0), send_byte(byte), SET(STB, 1); }

static void show(int shape) {
  command(0x40);
  SET(STB, 0), send_byte(0xC0);
  for (int address = 0; address < 14; ++address) send_byte(address == 0 ? shape : 0);
  SET(STB, 1);
}

static int read_keys(void) {
  int keys = 0;
  SET(STB, 0), send_byte(0x42), OUTPUT(DIO, 0);
  for (int bit = 0; bit < 8; ++bit) SET(CLK, 0), SET(CLK, 1), keys |= GET(DIO) << bit;
  SET(STB, 1), OUTPUT(DIO, 1);
  return keys;
}

int main(void) {
  for (int pin = DIO; pin <= STB; ++pin) SET(pin, 1), OUTPUT(pin, 1), SET(pin, 1);
  command(0x00), show(FIRST_DIGIT), command(0x8F);
  SAY("ready");
  for (;; PAUSE()) {
    if (read_keys() == 0x02) show(0x5B);
  }
}
