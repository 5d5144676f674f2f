// Arduino's Print: text and numbers for any class that can write a byte.
#pragma once

#include "WString.h"

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print;

class Printable {
 public:
  virtual size_t printTo(Print& target) const = 0;
};

class Print {
 public:
  virtual size_t write(uint8_t value) = 0;
  virtual size_t write(const uint8_t* bytes, size_t size);
  size_t write(const char* text, size_t size) { return write(reinterpret_cast<const uint8_t*>(text), size); }
  size_t write(const char* text) { return text != nullptr ? write(text, strlen(text)) : 0; }
  virtual int availableForWrite() { return 0; }
  virtual void flush() {}
  int getWriteError() const { return write_error_; }
  void clearWriteError() { setWriteError(0); }

  size_t print(const __FlashStringHelper* text);
  size_t print(const String& text) { return write(text.c_str(), text.length()); }
  size_t print(const char* text) { return write(text); }
  size_t print(char c) { return write(static_cast<uint8_t>(c)); }
  size_t print(unsigned char value, int base = DEC) { return print(static_cast<unsigned long>(value), base); }
  size_t print(int value, int base = DEC) { return print(static_cast<long>(value), base); }
  size_t print(unsigned value, int base = DEC) { return print(static_cast<unsigned long>(value), base); }
  size_t print(long value, int base = DEC);
  size_t print(unsigned long value, int base = DEC);
  size_t print(long long value, int base = DEC) { return print(static_cast<long>(value), base); }
  size_t print(unsigned long long value, int base = DEC) {
    return print(static_cast<unsigned long>(value), base);
  }
  size_t print(double value, int decimals = 2);
  size_t print(const Printable& value) { return value.printTo(*this); }

  size_t println() { return write("\r\n"); }
  // A template cannot take an array of variable length.
  size_t println(const char* text) { return println<const char*>(text); }
  template <typename Value, typename... Format>
  size_t println(const Value& value, Format... format) {
    const size_t size = print(value, format...);
    return size + println();
  }
  size_t printf(const char* format, ...);

 protected:
  void setWriteError(int error = 1) { write_error_ = error; }

 private:
  int write_error_ = 0;
};
