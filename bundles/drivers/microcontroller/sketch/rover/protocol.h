// Frames: A7, version, type, channel, length, payload, CRC. Numbers are big-endian.
#pragma once
#include <Arduino.h>

const uint8_t START = 0xA7;
const uint8_t VERSION = 1;
const uint8_t HEADER = 5;
const uint8_t LONGEST_PAYLOAD = 32;

enum Type : uint8_t {
  PWM = 0x01,
  SPEED = 0x02,
  MOTOR = 0x80,
  GYRO,
  ACCELEROMETER,
  COMPASS,
  SONAR,
  LINE,
  BUMPER,
  STOP_BUTTON,
  RC,
  BATTERY,
};

// CRC-16/XMODEM.
inline uint16_t crc(const uint8_t* bytes, uint8_t count) {
  uint16_t sum = 0;
  while (count--) {
    sum ^= static_cast<uint16_t>(*bytes++) << 8;
    for (uint8_t bit = 0; bit < 8; bit++) sum = sum & 0x8000 ? (sum << 1) ^ 0x1021 : sum << 1;
  }
  return sum;
}

inline uint16_t bigEndian(const uint8_t* bytes) {
  return static_cast<uint16_t>(bytes[0]) << 8 | bytes[1];
}

// A report on its way to the computer.
class Frame {
 public:
  Frame(Type type, uint8_t channel) : bytes{START, VERSION, type, channel, 0} {}

  Frame& u8(uint8_t value) {
    if (size < HEADER + LONGEST_PAYLOAD) bytes[size++] = value;
    return *this;
  }
  Frame& u16(uint16_t value) { return u8(value >> 8).u8(value); }
  Frame& u32(uint32_t value) { return u16(value >> 16).u16(value); }

  void send() {
    bytes[HEADER - 1] = size - HEADER;
    uint16_t sum = crc(bytes + 1, size - 1);
    bytes[size] = sum >> 8;
    bytes[size + 1] = sum;
    Serial.write(bytes, size + 2);
  }

 private:
  uint8_t bytes[HEADER + LONGEST_PAYLOAD + 2];
  uint8_t size = HEADER;
};

struct Request {
  uint8_t type;
  uint8_t channel;
  int16_t value;
  uint16_t timeoutMs;
};

// Finds requests among bytes. All have one length, so it need only look at the latest bytes.
class Receiver {
 public:
  bool accept(uint8_t next, Request& request) {
    memmove(latest, latest + 1, SIZE - 1);
    latest[SIZE - 1] = next;
    if (latest[0] != START || latest[1] != VERSION || latest[HEADER - 1] != PAYLOAD) return false;
    if (crc(latest + 1, SIZE - 3) != bigEndian(latest + SIZE - 2)) return false;
    int16_t value = bigEndian(latest + HEADER);
    request = {latest[2], latest[3], value, bigEndian(latest + HEADER + 2)};
    return true;
  }

 private:
  static const uint8_t PAYLOAD = 4;
  static const uint8_t SIZE = HEADER + PAYLOAD + 2;
  uint8_t latest[SIZE] = {};
};
