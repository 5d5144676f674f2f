// Writes seven digits to a GN1623 that it has told to scan four.
#include "../display.h"

int main(void) {
  display_begin(&gn1623);
  display_command(COMMAND_MODE(4));
  display_text(&gn1623, "1234567");
  display_command(COMMAND_ON);
  return 0;
}
