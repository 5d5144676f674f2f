// The parts of the C library that Arduino.h brings in.
#pragma once

// Sketches use these names for variables, as an MCU's C library leaves them free.
#define index ledsim_libc_index
#define gamma ledsim_libc_gamma
#define y0 ledsim_libc_y0
#define y1 ledsim_libc_y1
// Keeps out libstdc++'s <cmath>, which takes longer to compile than a whole sketch.
#define _GLIBCXX_INCLUDE_NEXT_C_HEADERS  // NOLINT(bugprone-reserved-identifier)
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#undef _GLIBCXX_INCLUDE_NEXT_C_HEADERS
#undef index
#undef gamma
#undef y0
#undef y1

#ifdef __cplusplus
extern "C" {
#endif

// What avr-libc adds.
char* itoa(int value, char* text, int base);
char* utoa(unsigned value, char* text, int base);
char* ltoa(long value, char* text, int base);
char* ultoa(unsigned long value, char* text, int base);
char* dtostrf(double value, signed char width, unsigned char decimals, char* text);
char* strupr(char* text);
char* strlwr(char* text);

#ifdef __cplusplus
}
#endif
