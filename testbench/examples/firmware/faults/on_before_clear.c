// Turns the display on first, so that it shows whatever RAM held at power-on.
#include "../bus.h"
#include "../display.h"
#include "../port.h"

int main(void) {
  bus_begin(true);
  display_command(COMMAND_ON);
  delay_ns(10000000);
  display_text(&gs1629a, "1234");
  return 0;
}
