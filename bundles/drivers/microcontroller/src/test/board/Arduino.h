// As much of the Arduino core as the sketch uses, on made-up time and pins.
#pragma once
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <deque>

enum : uint8_t { LOW = 0, HIGH, OUTPUT, INPUT_PULLUP, CHANGE, RISING, PCIE2 };
enum : uint8_t { A0 = 54, A1, A2, A3, A8 = 62, A9, A10, PINS };
const float DEG_TO_RAD = M_PI / 180;
#define ISR(vector) void vector()

inline uint8_t MCUSR, PCMSK2, PCICR;
inline uint64_t clockMicros;
inline int levels[PINS];
inline bool pulsed[PINS];
inline void (*handlers[PINS])();

inline uint32_t micros() { return clockMicros; }
inline uint32_t millis() { return clockMicros / 1000; }
inline void delayMicroseconds(int) {}
inline void pinMode(uint8_t, uint8_t) {}
inline int digitalRead(uint8_t pin) { return levels[pin]; }
inline int analogRead(uint8_t pin) { return levels[pin]; }
inline void analogWrite(uint8_t pin, int duty) { levels[pin] = duty; }
inline void digitalWrite(uint8_t pin, int level) { pulsed[pin] |= (levels[pin] = level); }
inline uint8_t digitalPinToInterrupt(uint8_t pin) { return pin; }
inline void attachInterrupt(uint8_t pin, void (*handler)(), int) { handlers[pin] = handler; }
inline void noInterrupts() {}
inline void interrupts() {}
inline int bit(int index) { return 1 << index; }
inline long map(long x, long a, long b, long c, long d) { return c + (x - a) * (d - c) / (b - a); }
inline double constrain(double x, double low, double high) { return fmax(low, fmin(x, high)); }

inline struct {
  std::deque<uint8_t> input;
  void begin(uint32_t) {}
  int available() { return input.size(); }
  uint8_t read() {
    uint8_t next = input.front();
    input.pop_front();
    return next;
  }
  void write(const uint8_t* bytes, int count) {
    while (count--) printf("%02x", *bytes++);
  }
} Serial;
