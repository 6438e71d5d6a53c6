// The board's side of Underway's microcontroller driver, for an Arduino Mega 2560.
// Edit config.h to match your rover. docs/plugins/microcontroller.md has the protocol.
#include <Arduino.h>
#include <avr/wdt.h>

#include "config.h"
#include "inertial.h"
#include "motor.h"
#include "protocol.h"
#include "radio.h"
#include "sonar.h"

static Motor motors[] = {Motor(LEFT_MOTOR), Motor(RIGHT_MOTOR)};
static Receiver receiver;
static Inertial inertial;
static Sonars sonars;
static Radio radio;
static uint32_t lastTick;

static void onLeftEdge() { motors[0].onEncoderEdge(); }
static void onRightEdge() { motors[1].onEncoderEdge(); }
static void onRadioEdge() { radio.onEdge(); }
ISR(PCINT2_vect) { sonars.onEchoEdge(); }

// The switches are closed to ground at rest, so a broken wire counts as pressed.
static bool pressed(uint8_t pin) { return pin != NONE && digitalRead(pin) == HIGH; }

static void beginSwitch(uint8_t pin) {
  if (pin != NONE) pinMode(pin, INPUT_PULLUP);
}

static void sendSwitch(Type type, uint8_t pin) {
  if (pin != NONE) Frame(type, 0).u8(pressed(pin)).send();
}

static void obey(const Request& request) {
  if (request.channel >= countOf(motors)) return;
  Motor& motor = motors[request.channel];
  if (request.type == PWM) motor.setDuty(request.value / 1000.0f, request.timeoutMs);
  if (request.type == SPEED) motor.setSpeed(request.value / 1000.0f, request.timeoutMs);
}

static void sendLine() {
  if (!HAS_LINE_SENSORS) return;
  Frame frame(LINE, 0);
  for (uint8_t pin : LINE_PINS) {
    long seen = map(analogRead(pin), LINE_OFF_READING, LINE_ON_READING, 0, 255);
    frame.u8(constrain(seen, 0, 255));
  }
  frame.send();
}

static void sendBattery() {
  if (BATTERY_PIN == NONE) return;
  float volts = analogRead(BATTERY_PIN) * BATTERY_FULL_SCALE / 1023;
  Frame(BATTERY, 0).u16(lround(volts * 100)).send();
}

static void tick() {
  for (uint8_t i = 0; i < countOf(motors); i++) {
    motors[i].regulate();
    motors[i].report(i);
  }
  sendSwitch(STOP_BUTTON, STOP_BUTTON_PIN);
  sendSwitch(BUMPER, BUMPER_PIN);
  inertial.report();
  radio.report();
  sendLine();
  sendBattery();
}

void setup() {
  MCUSR = 0;
  wdt_disable();
  motors[0].begin(onLeftEdge);
  motors[1].begin(onRightEdge);
  beginSwitch(STOP_BUTTON_PIN);
  beginSwitch(BUMPER_PIN);
  Serial.begin(BAUD);
  inertial.begin();
  sonars.begin();
  radio.begin(onRadioEdge);
  // The PWM timers run on when the program hangs. A reset ends them.
  wdt_enable(WDTO_250MS);
}

void loop() {
  wdt_reset();
  Request request;
  for (int waiting = Serial.available(); waiting > 0; waiting--) {
    if (receiver.accept(Serial.read(), request)) obey(request);
  }
  for (Motor& motor : motors) motor.drive(pressed(STOP_BUTTON_PIN));
  sonars.update();
  if (millis() - lastTick >= TICK_MS) {
    lastTick = millis();
    tick();
  }
}
