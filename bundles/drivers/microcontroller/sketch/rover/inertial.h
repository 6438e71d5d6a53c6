// An MPU-6050 (gyro and accelerometer) and a QMC5883L (compass) on I2C.
#pragma once
#include <Arduino.h>
#include <Wire.h>

#include "config.h"
#include "protocol.h"

class Inertial {
 public:
  void begin() {
    Wire.begin();
    Wire.setWireTimeout(3000, true);  // a loose wire must not hang the motors' loop
  }

  // A chip that does not answer is set up afresh, since it may have lost power.
  void report() {
    motionReady = motionReady ? reportMotion() : setUpMotion();
    compassReady = compassReady ? reportCompass() : setUpCompass();
  }

 private:
  static bool setUpMotion() {
    return write(MPU6050_ADDRESS, 0x6B, 0x01)      // awake, on the gyro's clock
           && write(MPU6050_ADDRESS, 0x1A, 0x04)   // low pass at 20 Hz
           && write(MPU6050_ADDRESS, 0x1B, 0x08)   // 500 degrees/s, 65.5 counts each
           && write(MPU6050_ADDRESS, 0x1C, 0x08);  // 4 g, 8192 counts each
  }

  static bool reportMotion() {
    uint8_t raw[14];  // acceleration, temperature, turn rates
    // After a dip in its supply the chip answers, but sleeps.
    if (!read(MPU6050_ADDRESS, 0x6B, raw, 1) || raw[0] != 0x01) return false;
    if (!read(MPU6050_ADDRESS, 0x3B, raw, sizeof raw)) return false;
    Frame acceleration(ACCELEROMETER, 0);
    for (uint8_t axis = 0; axis < 3; axis++) acceleration.u16(scaled(raw + 2 * axis, 980.665f / 8192));
    acceleration.send();
    Frame(GYRO, 0).u16(scaled(raw + 12, 1000 * DEG_TO_RAD / 65.5f)).send();
    return true;
  }

  static bool setUpCompass() {
    return write(QMC5883L_ADDRESS, 0x0B, 0x01)      // the set and reset period
           && write(QMC5883L_ADDRESS, 0x09, 0x19);  // continuous, 100 Hz, 8 gauss
  }

  static bool reportCompass() {
    uint8_t raw[6];  // little-endian
    if (!read(QMC5883L_ADDRESS, 0x09, raw, 1) || raw[0] != 0x19) return false;
    if (!read(QMC5883L_ADDRESS, 0x00, raw, sizeof raw)) return false;
    Frame field(COMPASS, 0);
    for (uint8_t axis = 0; axis < 3; axis++) field.u8(raw[2 * axis + 1]).u8(raw[2 * axis]);
    field.send();
    return true;
  }

  static int16_t scaled(const uint8_t* raw, float factor) {
    return lround(static_cast<int16_t>(bigEndian(raw)) * factor);
  }

  static bool write(uint8_t chip, uint8_t address, uint8_t value) {
    Wire.beginTransmission(chip);
    Wire.write(address);
    Wire.write(value);
    return Wire.endTransmission() == 0;
  }

  static bool read(uint8_t chip, uint8_t address, uint8_t* into, uint8_t count) {
    Wire.beginTransmission(chip);
    Wire.write(address);
    if (Wire.endTransmission() != 0 || Wire.requestFrom(chip, count) != count) return false;
    while (count--) *into++ = Wire.read();
    return true;
  }

  bool motionReady = false;
  bool compassReady = false;
};
