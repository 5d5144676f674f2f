// Clocks the key bytes with the data pin still an output, as a plain SPI transfer does.
#include "../bus.h"
#include "../display.h"
#include "../port.h"

int main(void) {
  display_begin(&gn1623);
  bus_open();
  bus_send(COMMAND_READ_KEYS);
  delay_ns(1000);
  for (uint8_t byte = 0; byte < KEY_BYTES; ++byte) bus_send(0x00);
  bus_close();
  return 0;
}
