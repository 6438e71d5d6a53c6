// An I2C bus on which every chip is a plain bank of registers.
#pragma once
#include <stdint.h>

inline struct {
  uint8_t registers[128][256];
  uint8_t chip, address;
  bool addressed;
  void begin() {}
  void setWireTimeout(uint32_t, bool) {}
  void beginTransmission(uint8_t to) { chip = to, addressed = false; }
  void write(uint8_t value) { (addressed ? registers[chip][address++] : address) = value, addressed = true; }
  uint8_t endTransmission() { return 0; }
  uint8_t requestFrom(uint8_t, uint8_t count) { return count; }
  uint8_t read() { return registers[chip][address++]; }
} Wire;
