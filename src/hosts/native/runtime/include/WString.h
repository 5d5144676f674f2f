// Arduino's String.
#pragma once

#include "avr/pgmspace.h"

class __FlashStringHelper;  // NOLINT(bugprone-reserved-identifier)
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper*>(text))
#define F(text) FPSTR(text)

class String {
 public:
  String(const char* text = "") { concat(text); }
  String(const char* text, unsigned length) { concat(text, length); }
  String(const __FlashStringHelper* text) : String(reinterpret_cast<const char*>(text)) {}
  String(const String& other) : String(other.c_str(), other.length_) {}
  explicit String(char c) : String(&c, 1) {}
  explicit String(unsigned char value, unsigned char base = 10)
      : String(static_cast<unsigned>(value), base) {}
  explicit String(int value, unsigned char base = 10) : String(static_cast<long>(value), base) {}
  explicit String(unsigned value, unsigned char base = 10)
      : String(static_cast<unsigned long>(value), base) {}
  explicit String(long value, unsigned char base = 10);
  explicit String(unsigned long value, unsigned char base = 10);
  explicit String(long long value, unsigned char base = 10) : String(static_cast<long>(value), base) {}
  explicit String(unsigned long long value, unsigned char base = 10)
      : String(static_cast<unsigned long>(value), base) {}
  explicit String(double value, unsigned char decimals = 2);
  ~String() { free(text_); }

  String& operator=(String other);
  String& operator=(const char* text) { return *this = String(text); }
  template <typename Value, typename = decltype(Value() * 1)>
  String& operator=(Value value) {
    *this = String(value);
    return *this;
  }

  bool reserve(unsigned length);
  unsigned length() const { return length_; }
  bool isEmpty() const { return length_ == 0; }
  explicit operator bool() const { return true; }
  const char* c_str() const { return text_ != nullptr ? text_ : ""; }
  char* begin() { return text_; }
  char* end() { return text_ + length_; }
  const char* begin() const { return c_str(); }
  const char* end() const { return c_str() + length_; }

  bool concat(const char* text, unsigned length);
  bool concat(const char* text) {
    return text != nullptr && concat(text, static_cast<unsigned>(strlen(text)));
  }
  template <typename Value>
  bool concat(const Value& value) {
    const String tail(value);
    return concat(tail.c_str(), tail.length_);
  }
  template <typename Value>
  String& operator+=(const Value& value) {
    concat(value);
    return *this;
  }
  template <typename Value>
  String operator+(const Value& value) const {
    return String(*this) += value;
  }
  // A template cannot take an array of variable length.
  String& operator+=(const char* text) { return *this += String(text); }
  String operator+(const char* text) const { return *this + String(text); }
  friend String operator+(const char* left, const String& right) { return String(left) += right; }
  template <typename Value, typename = decltype(Value() * 1)>
  friend String operator+(Value left, const String& right) {
    return String(left) += right;
  }

  int compareTo(const String& other) const { return strcmp(c_str(), other.c_str()); }
  bool equals(const String& other) const { return compareTo(other) == 0; }
  bool equalsIgnoreCase(const String& other) const { return strcasecmp(c_str(), other.c_str()) == 0; }
  friend bool operator==(const String& a, const String& b) { return a.compareTo(b) == 0; }
  friend bool operator!=(const String& a, const String& b) { return a.compareTo(b) != 0; }
  friend bool operator<(const String& a, const String& b) { return a.compareTo(b) < 0; }
  friend bool operator>(const String& a, const String& b) { return a.compareTo(b) > 0; }
  friend bool operator<=(const String& a, const String& b) { return a.compareTo(b) <= 0; }
  friend bool operator>=(const String& a, const String& b) { return a.compareTo(b) >= 0; }
  bool startsWith(const String& part, unsigned from = 0) const;
  bool endsWith(const String& part) const { return startsWith(part, length_ - part.length_); }

  char charAt(unsigned at) const { return at < length_ ? text_[at] : '\0'; }
  void setCharAt(unsigned at, char c) { (*this)[at] = c; }
  char operator[](unsigned at) const { return charAt(at); }
  char& operator[](unsigned at);
  void toCharArray(char* buffer, unsigned size, unsigned from = 0) const;
  void getBytes(unsigned char* buffer, unsigned size, unsigned from = 0) const {
    toCharArray(reinterpret_cast<char*>(buffer), size, from);
  }

  int indexOf(const String& part, unsigned from = 0) const;
  int indexOf(char c, unsigned from = 0) const { return indexOf(String(c), from); }
  int lastIndexOf(const String& part, unsigned from = UINT_MAX) const;
  int lastIndexOf(char c, unsigned from = UINT_MAX) const { return lastIndexOf(String(c), from); }
  String substring(unsigned from, unsigned to = UINT_MAX) const;

  void replace(const String& part, const String& with);
  void replace(char c, char with) { replace(String(c), String(with)); }
  void remove(unsigned from, unsigned count = UINT_MAX);
  void toLowerCase();
  void toUpperCase();
  void trim();

  long toInt() const { return strtol(c_str(), nullptr, 10); }
  float toFloat() const { return strtof(c_str(), nullptr); }
  double toDouble() const { return strtod(c_str(), nullptr); }

 private:
  char* text_ = nullptr;
  unsigned length_ = 0;
};
