// Pings the sonars in turn, and times their echoes by interrupt so that the loop never waits.
#pragma once
#include <Arduino.h>

#include "config.h"
#include "protocol.h"

class Sonars {
 public:
  void begin() {
    if (!HAS_SONARS) return;
    for (const SonarPins& sonar : SONARS) {
      pinMode(sonar.trigger, OUTPUT);
      pinMode(sonar.echo, INPUT_PULLUP);
      PCMSK2 |= bit(sonar.echo - A8);
    }
    PCICR |= bit(PCIE2);
  }

  void onEchoEdge() {
    bool high = digitalRead(SONARS[current].echo) == HIGH;
    if (phase == PINGED && high) {
      roseAt = micros();
      phase = LISTENING;
    } else if (phase == LISTENING && !high) {
      flight = micros() - roseAt;
      phase = HEARD;
    }
  }

  void update() {
    if (!HAS_SONARS) return;
    if (phase == HEARD) report(flight * MM_PER_MICROSECOND);
    if (millis() - pingedAt < SONAR_TURN_MS) return;
    // A sonar that never began to listen is missing, and must not pass for one that sees nothing.
    if (phase == LISTENING) report(SONAR_REACH_MM);
    phase = IDLE;
    current = (current + 1) % countOf(SONARS);
    ping();
  }

 private:
  enum Phase : uint8_t { IDLE, PINGED, LISTENING, HEARD };
  static constexpr float MM_PER_MICROSECOND = 0.343f / 2;  // there and back, at 20 degrees C

  void ping() {
    pingedAt = millis();
    if (digitalRead(SONARS[current].echo) == HIGH) return;
    phase = PINGED;
    digitalWrite(SONARS[current].trigger, HIGH);
    delayMicroseconds(10);
    digitalWrite(SONARS[current].trigger, LOW);
  }

  void report(float millimetres) {
    phase = IDLE;
    Frame(SONAR, current).u16(lround(fmin(millimetres, SONAR_REACH_MM))).u16(SONAR_REACH_MM).send();
  }

  volatile Phase phase = IDLE;
  volatile uint8_t current = 0;
  volatile uint32_t roseAt = 0;
  volatile uint32_t flight = 0;
  uint32_t pingedAt = 0;
};
