#include "display.h"

#include "bus.h"

const struct chip gn1616 = {
    .has_strobe = true, .has_modes = true, .digits = 4, .bytes_per_digit = 2, .ram_bytes = 14};
const struct chip gn1623 = {.has_strobe = true,
                            .has_modes = true,
                            .has_keys = true,
                            .digits = 7,
                            .bytes_per_digit = 2,
                            .ram_bytes = 14};
const struct chip gn1640 = {.digits = 16, .bytes_per_digit = 1, .ram_bytes = 16};
const struct chip gs1629a = {.has_strobe = true, .digits = 8, .bytes_per_digit = 2, .ram_bytes = 16};

static uint8_t segments_of(char character) {
  static const uint8_t digits[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
  if (character >= '0' && character <= '9') return digits[character - '0'];
  return character == '-' ? 0x40 : 0;
}

void display_command(uint8_t command) {
  bus_open();
  bus_send(command);
  bus_close();
}

void display_begin(const struct chip* chip) {
  bus_begin(chip->has_strobe);
  if (chip->has_modes) display_command(COMMAND_MODE(chip->digits));
  display_text(chip, "");  // RAM is undefined at power-on
  display_command(COMMAND_ON);
}

void display_text(const struct chip* chip, const char* text) {
  display_command(COMMAND_WRITE);
  bus_open();
  bus_send(COMMAND_ADDRESS);
  for (uint8_t address = 0; address < chip->ram_bytes; ++address) {
    const bool starts_digit =
        address % chip->bytes_per_digit == 0 && address / chip->bytes_per_digit < chip->digits;
    bus_send(starts_digit && *text != '\0' ? segments_of(*text++) : 0);
  }
  bus_close();
}

bool display_key(uint8_t* ks, uint8_t* k) {
  uint8_t bytes[KEY_BYTES];
  bus_open();
  bus_send(COMMAND_READ_KEYS);
  bus_receive(bytes, KEY_BYTES);
  bus_close();
  for (uint8_t key = 0; key < 6 * KEY_BYTES; ++key) {
    if ((bytes[key / 6] >> key % 6 & 1) == 0) continue;
    *ks = key / 3 + 1;
    *k = key % 3 + 1;
    return true;
  }
  return false;
}
