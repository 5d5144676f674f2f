// Writes eight digits, as for a GS1629A, to a GN1623 that has RAM for seven.
#include "../display.h"

int main(void) {
  display_begin(&gn1623);
  display_text(&gs1629a, "12345678");
  return 0;
}
