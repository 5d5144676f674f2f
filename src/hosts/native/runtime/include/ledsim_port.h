// The pins and the clock of `ledsim driver`, for C and C++ drivers on any HAL.
// Pin numbers are those of --map. Each pin call takes --gpio-time, and takes effect at its end.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum ledsim_direction { LEDSIM_INPUT, LEDSIM_OUTPUT, LEDSIM_INPUT_PULLUP, LEDSIM_OPEN_DRAIN };

// Every pin starts as LEDSIM_INPUT, with 0 as its output level.
void ledsim_pin_direction(int pin, enum ledsim_direction direction);

// Any level but 0 is high. An input keeps the level for when it becomes an output.
void ledsim_pin_write(int pin, int level);

// The level of the net: 0 or 1.
int ledsim_pin_read(int pin);

void ledsim_delay_ns(uint64_t ns);

#ifdef __cplusplus
}
#endif
