// Ends a GN1640 frame by raising CLK, then DATA. After a 1 bit DATA is already high, so there is no STOP
// and the next command is shown as a digit.
#include "../bus.h"
#include "../display.h"
#include "../port.h"

int main(void) {
  display_begin(&gn1640);
  bus_open();
  bus_send(COMMAND_ADDRESS);
  bus_send(0x86);  // "1."
  pin_write(PIN_CLK, 1);
  pin_write(PIN_DIO, 1);
  delay_ns(1000);
  display_command(COMMAND_WRITE);
  return 0;
}
