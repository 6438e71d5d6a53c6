// Runs the sketch on this computer. Each line of input is an order, and gets one line of answer:
//   send HEX | pin PIN LEVEL | register CHIP ADDRESS VALUE | echo SONAR US | radio US...
//   run MS (answers with the bytes sent) | read PIN
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include "rover.ino"

const int STEP = 10;  // microseconds

// The left wheel: a fifth weaker than the sketch believes, with a lag of 0.1 s.
static void rollWheel() {
  static double speed, position;
  static long quarter;
  double way = levels[LEFT_MOTOR.direction] == LEFT_MOTOR.forwardLevel ? 1 : -1;
  speed += (0.8 * TOP_SPEED * way * levels[LEFT_MOTOR.pwm] / 255 - speed) * STEP * 1e-5;
  position += speed * STEP;
  quarter = floor(2 * position / MICROMETRES_PER_EDGE);
  int a = (quarter + 1) >> 1 & 1;
  levels[LEFT_MOTOR.encoderB] = quarter >> 1 & 1;
  if (a != levels[LEFT_MOTOR.encoderA]) {
    levels[LEFT_MOTOR.encoderA] = a;
    handlers[LEFT_MOTOR.encoderA]();
  }
}

static uint64_t flights[countOf(SONARS)];

static void echo() {
  static uint64_t ends[countOf(SONARS)];
  for (uint8_t i = 0; i < countOf(SONARS); i++) {
    if (pulsed[SONARS[i].trigger]) ends[i] = clockMicros + flights[i];
    pulsed[SONARS[i].trigger] = false;
    if (levels[SONARS[i].echo] != (clockMicros < ends[i])) {
      levels[SONARS[i].echo] ^= 1;
      PCINT2_vect();
    }
  }
}

static std::vector<int> channels;

static void transmit() {
  static uint64_t next;
  static size_t index;
  if (channels.empty() || clockMicros < next) return;
  handlers[RADIO_PIN]();
  next = clockMicros + (index < channels.size() ? channels[index] : 10000);
  index = (index + 1) % (channels.size() + 1);
}

static void run(int milliseconds) {
  for (long left = milliseconds * 1000L; left > 0; left -= STEP) {
    clockMicros += STEP;
    rollWheel();
    echo();
    transmit();
    loop();
  }
}

int main() {
  clockMicros = (1ULL << 32) - 300000;  // micros() soon wraps
  setup();
  for (std::string line; getline(std::cin, line); puts(""), fflush(stdout)) {
    std::istringstream words(line);
    std::string order, hex;
    words >> order;
    if (order == "send" && words >> hex) {
      for (size_t i = 0; i < hex.size(); i += 2) Serial.input.push_back(stoi(hex.substr(i, 2), 0, 16));
    }
    std::vector<int> n;
    for (int number; words >> number;) n.push_back(number);
    if (order == "pin") levels[n[0]] = n[1];
    if (order == "register") Wire.registers[n[0]][n[1]] = n[2];
    if (order == "echo") flights[n[0]] = n[1];
    if (order == "radio") channels = n;
    if (order == "run") run(n[0]);
    if (order == "read") printf("%d", levels[n[0]]);
  }
}
