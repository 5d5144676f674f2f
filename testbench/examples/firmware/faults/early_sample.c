// Reads each key bit straight after CLK falls, before the chip has put it out.
#include "../bus.h"
#include "../display.h"
#include "../port.h"

int main(void) {
  display_begin(&gn1623);
  delay_ns(20000000);
  bus_open();
  bus_send(COMMAND_READ_KEYS);
  pin_release(PIN_DIO);
  delay_ns(1000);
  uint8_t held = 0;
  for (uint8_t bit = 0; bit < 8 * KEY_BYTES; ++bit) {
    pin_write(PIN_CLK, 0);
    if (pin_read(PIN_DIO)) ++held;
    delay_ns(500);
    pin_write(PIN_CLK, 1);
    delay_ns(500);
  }
  bus_close();
  display_text(&gn1623, held > 0 ? "1" : "0");
  return 0;
}
