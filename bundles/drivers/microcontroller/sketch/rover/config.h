// What your rover has, and where it is wired. This is the only file that you need to edit.
#pragma once
#include <Arduino.h>

// In place of a pin: the part is not fitted.
const uint8_t NONE = 255;

const uint32_t BAUD = 115200;
const uint32_t TICK_MS = 20;  // between reports, and between steps of the speed loops

// An H bridge with a PWM and a direction input, and a quadrature encoder.
struct MotorPins {
  uint8_t pwm;
  uint8_t direction;
  uint8_t encoderA;     // needs an interrupt: 2, 3, 18 or 19
  uint8_t encoderB;     // with NONE, the wheel is taken to turn the way it was last driven
  uint8_t forwardLevel; // of the direction pin
  int8_t encoderSign;   // 1 or -1, so that forwards counts up
};
const MotorPins LEFT_MOTOR = {5, 22, 2, 24, HIGH, 1};    // channel 0
const MotorPins RIGHT_MOTOR = {6, 23, 3, 25, LOW, -1};   // channel 1

// The wheel's circumference over the edges of encoder A in one turn, rising and falling.
const uint32_t MICROMETRES_PER_EDGE = 491;

// The speed loop: duty = (speed + SPEED_GAIN * error + DISTANCE_GAIN * its integral) / TOP_SPEED.
const float TOP_SPEED = 1.0f;      // m/s at full duty
const float SPEED_GAIN = 0.5f;     // lower it if a coarse encoder makes the motors rattle
const float DISTANCE_GAIN = 4.0f;  // 1/s; lower it if the speed swings

// Normally closed, between the pin and ground.
const uint8_t STOP_BUTTON_PIN = 30;
const uint8_t BUMPER_PIN = 31;

// On I2C, with x forward, y left and z up. They are left out while they do not answer.
const uint8_t MPU6050_ADDRESS = 0x68;
const uint8_t QMC5883L_ADDRESS = 0x0D;

// HC-SR04 or alike, channels 0 and up. The echoes need pins from A8 to A15.
struct SonarPins {
  uint8_t trigger;
  uint8_t echo;
};
const bool HAS_SONARS = true;
const SonarPins SONARS[] = {{32, A8}, {33, A9}, {34, A10}};
const uint16_t SONAR_REACH_MM = 4000;
const uint32_t SONAR_TURN_MS = 60;  // one pings at a time, and its echoes must die away

// Analogue reflectance sensors, from left to right, and what they read off and on the line.
const bool HAS_LINE_SENSORS = true;
const uint8_t LINE_PINS[] = {A0, A1, A2};
const int LINE_OFF_READING = 100;
const int LINE_ON_READING = 900;

// The PPM output of a radio control's receiver. It needs an interrupt.
const uint8_t RADIO_PIN = 18;

// The battery through a divider, and the voltage that would put 5 V on the pin.
const uint8_t BATTERY_PIN = A3;
const float BATTERY_FULL_SCALE = 25.0f;

template <typename T, size_t N>
constexpr uint8_t countOf(const T (&)[N]) {
  return N;
}
