// Numbers the digits. On GN1623 it then shows the last key pressed: "03-1" for KS3/K1.
#include "display.h"
#include "port.h"

#ifndef CHIP
#define CHIP gn1623
#endif

int main(void) {
  display_begin(&CHIP);
  display_text(&CHIP, "1234567890123456");
  while (CHIP.has_keys) {
    uint8_t ks, k;
    delay_ns(10000000);
    if (!display_key(&ks, &k)) continue;
    const char text[] = {'0' + ks / 10, '0' + ks % 10, '-', '0' + k, '\0'};
    display_text(&CHIP, text);
  }
  return 0;
}
