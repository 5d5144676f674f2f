// Common-cathode digits and keys on a GN1616, GN1623, GN1640 or GS1629A.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define COMMAND_MODE(grids) ((grids)-4)
#define COMMAND_WRITE 0x40
#define COMMAND_READ_KEYS 0x42
#define COMMAND_ON 0x8F  // at full brightness
#define COMMAND_ADDRESS 0xC0
#define KEY_BYTES 5

struct chip {
  bool has_strobe, has_modes, has_keys;
  uint8_t digits, bytes_per_digit, ram_bytes;
};

extern const struct chip gn1616, gn1623, gn1640, gs1629a;

// Leaves the display blank and on.
void display_begin(const struct chip* chip);
void display_command(uint8_t command);

// Shows 0-9 and '-' from the first digit on, and blanks the rest.
void display_text(const struct chip* chip, const char* text);

// Finds the first key that is held. KS and K count from 1.
bool display_key(uint8_t* ks, uint8_t* k);
