// A radio control's PPM signal: a channel is the time between two rising edges.
#pragma once
#include <Arduino.h>

#include "config.h"
#include "protocol.h"

class Radio {
 public:
  void begin(void (*handler)()) {
    if (RADIO_PIN == NONE) return;
    pinMode(RADIO_PIN, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(RADIO_PIN), handler, RISING);
  }

  void onEdge() {
    uint32_t now = micros();
    uint32_t width = now - lastEdge;
    lastEdge = now;
    if (width > LEAST_GAP) {
      // A lost or extra edge shifts the channels, and shows as a change in their number.
      bool whole = intact && count == lastCount && width < LONGEST_GAP;
      ready = whole ? count : 0;
      for (uint8_t i = 0; i < ready; i++) complete[i] = arriving[i];
      lastCount = count;
      count = 0;
      intact = true;
    } else if (width < SHORTEST || width > LONGEST || count == MOST_CHANNELS) {
      intact = false;
    } else {
      arriving[count++] = width;
    }
  }

  // Each set of channels is sent once, so a lost signal is silence.
  void report() {
    Frame frame(RC, 0);
    noInterrupts();
    uint8_t channels = ready;
    for (uint8_t i = 0; i < channels; i++) frame.u16(complete[i]);
    ready = 0;
    interrupts();
    if (channels > 0) frame.send();
  }

 private:
  static const uint8_t MOST_CHANNELS = LONGEST_PAYLOAD / 2;
  // In microseconds.
  static const uint32_t SHORTEST = 800;
  static const uint32_t LONGEST = 2200;
  static const uint32_t LEAST_GAP = 2700;
  static const uint32_t LONGEST_GAP = 50000;

  uint16_t arriving[MOST_CHANNELS] = {};
  volatile uint16_t complete[MOST_CHANNELS] = {};
  volatile uint8_t ready = 0;
  uint8_t count = 0;
  uint8_t lastCount = 0;
  bool intact = false;
  uint32_t lastEdge = 0;
};
