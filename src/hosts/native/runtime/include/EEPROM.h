// An EEPROM that starts every run erased.
#pragma once

#include "Arduino.h"

class EEPROMClass {
 public:
  EEPROMClass() { memset(bytes_, 0xFF, sizeof bytes_); }
  bool begin(size_t /*size*/ = 0) { return true; }
  bool commit() { return true; }
  uint16_t length() const { return sizeof bytes_; }

  uint8_t& operator[](size_t address) { return bytes_[address % sizeof bytes_]; }
  uint8_t read(size_t address) { return (*this)[address]; }
  void write(size_t address, uint8_t value) { (*this)[address] = value; }
  void update(size_t address, uint8_t value) { write(address, value); }

  template <typename Value>
  Value& get(size_t address, Value& value) {
    for (size_t i = 0; i < sizeof value; ++i) reinterpret_cast<uint8_t*>(&value)[i] = read(address + i);
    return value;
  }
  template <typename Value>
  const Value& put(size_t address, const Value& value) {
    for (size_t i = 0; i < sizeof value; ++i) write(address + i, reinterpret_cast<const uint8_t*>(&value)[i]);
    return value;
  }

 private:
  uint8_t bytes_[1024];
};

inline EEPROMClass EEPROM;
