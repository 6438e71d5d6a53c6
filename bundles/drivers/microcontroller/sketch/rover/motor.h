// One side: its bridge, its encoder, its speed loop and its timeout.
#pragma once
#include <Arduino.h>

#include "config.h"
#include "protocol.h"

class Motor {
 public:
  explicit Motor(const MotorPins& pins) : pins(pins) {}

  void begin(void (*onEdge)()) {
    pinMode(pins.pwm, OUTPUT);
    pinMode(pins.direction, OUTPUT);
    analogWrite(pins.pwm, 0);
    if (!hasEncoder()) return;
    pinMode(pins.encoderA, INPUT_PULLUP);
    if (pins.encoderB != NONE) pinMode(pins.encoderB, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(pins.encoderA), onEdge, CHANGE);
  }

  void onEncoderEdge() {
    if (pins.encoderB == NONE) {
      edges += drivenWay;
    } else {
      bool same = digitalRead(pins.encoderA) == digitalRead(pins.encoderB);
      edges += same ? -pins.encoderSign : pins.encoderSign;
    }
  }

  void setDuty(float newDuty, uint16_t timeoutMs) {
    release();
    duty = newDuty;
    renew(timeoutMs);
  }

  // In m/s. Without an encoder there is no loop to close, and the motor stays off.
  void setSpeed(float speed, uint16_t timeoutMs) {
    if (speed == 0 || !hasEncoder()) {
      release();
    } else {
      target = speed;
    }
    renew(timeoutMs);
  }

  // One step of the speed loop.
  void regulate() {
    noInterrupts();
    uint32_t count = edges;
    interrupts();
    uint32_t now = micros();
    uint32_t position = count * MICROMETRES_PER_EDGE;
    float seconds = (now - sampledAt) * 1e-6f;
    float rolled = static_cast<int32_t>(position - micrometres) * 1e-6f;
    sampledAt = now;
    micrometres = position;
    if (target == 0) return;
    // A blocked wheel may not store up more than full duty.
    const float most = TOP_SPEED / DISTANCE_GAIN;
    behind = constrain(behind + target * seconds - rolled, -most, most);
    duty = (target + SPEED_GAIN * (target - rolled / seconds) + DISTANCE_GAIN * behind) / TOP_SPEED;
  }

  // Sets the bridge. A command that has run out, or met the stop button, is forgotten.
  void drive(bool stopPressed) {
    held = stopPressed;
    if (held || millis() - commandedAt > timeout) release();
    if (duty != 0) drivenWay = duty > 0 ? 1 : -1;
    digitalWrite(pins.direction, drivenWay > 0 ? pins.forwardLevel : !pins.forwardLevel);
    analogWrite(pins.pwm, lround(fmin(fabs(duty), 1) * 255));
  }

  void report(uint8_t channel) const {
    uint8_t flags = (hasEncoder() ? HAS_ENCODER : 0) | (held ? HELD : 0);
    Frame(MOTOR, channel).u32(sampledAt).u32(micrometres).u8(flags).send();
  }

 private:
  static const uint8_t HAS_ENCODER = 1;
  static const uint8_t HELD = 2;
  static const uint16_t LONGEST_TIMEOUT_MS = 2000;

  bool hasEncoder() const { return pins.encoderA != NONE; }

  void renew(uint16_t timeoutMs) {
    commandedAt = millis();
    timeout = timeoutMs < LONGEST_TIMEOUT_MS ? timeoutMs : LONGEST_TIMEOUT_MS;
  }

  void release() { duty = target = behind = 0; }

  const MotorPins pins;
  volatile uint32_t edges = 0;  // unsigned, so that it may wrap
  volatile int8_t drivenWay = 1;
  uint32_t micrometres = 0;
  uint32_t sampledAt = 0;
  uint32_t commandedAt = 0;
  uint16_t timeout = 0;
  float duty = 0;
  float target = 0;  // m/s; zero while the loop is off
  float behind = 0;  // m
  bool held = false;
};
