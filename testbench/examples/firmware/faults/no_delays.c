// Clocks a byte out as fast as the pins move. It works for as long as pin calls are slow.
#include "../bus.h"
#include "../display.h"
#include "../port.h"

int main(void) {
  display_begin(&gn1616);
  bus_open();
  for (uint8_t mask = 1; mask != 0; mask <<= 1) {
    pin_write(PIN_DIO, COMMAND_ON & mask);
    pin_write(PIN_CLK, 0);
    pin_write(PIN_CLK, 1);
  }
  bus_close();
  return 0;
}
