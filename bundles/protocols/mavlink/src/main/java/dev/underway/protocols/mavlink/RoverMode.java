package dev.underway.protocols.mavlink;

import java.util.stream.Stream;

/** The modes that stations can choose, by ArduPilot Rover's numbers. */
enum RoverMode {
  MANUAL(0),
  HOLD(4),
  AUTO(10),
  RTL(11),
  GUIDED(15);

  final int number;

  RoverMode(int number) {
    this.number = number;
  }

  static RoverMode numbered(double number) {
    return Stream.of(values())
        .filter(it -> it.number == number)
        .findFirst()
        .orElseThrow(() -> new Refusal("the modes are Manual, Hold, Auto, RTL and Guided"));
  }
}
