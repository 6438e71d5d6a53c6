package dev.underway.drivers.vesc;

import java.util.List;

/** What the firmware's fault codes mean. */
final class Faults {
  private static final List<String> MEANINGS =
      List.of(
          "none",
          "over-voltage",
          "under-voltage",
          "gate driver error",
          "over-current",
          "the controller is too hot",
          "the motor is too hot",
          "gate driver over-voltage",
          "gate driver under-voltage",
          "processor under-voltage",
          "restarted by its watchdog",
          "encoder SPI error",
          "encoder signal too weak",
          "encoder signal too strong",
          "corrupt flash",
          "offset in current sensor 1",
          "offset in current sensor 2",
          "offset in current sensor 3",
          "unbalanced currents",
          "break input tripped",
          "resolver lost tracking",
          "resolver signal degraded",
          "resolver signal lost",
          "corrupt app configuration",
          "corrupt motor configuration",
          "encoder finds no magnet",
          "encoder magnet too strong",
          "phase filter error");

  private Faults() {}

  static String describe(int code) {
    String meaning = code < MEANINGS.size() ? MEANINGS.get(code) : "see 'faults' in VESC Tool";
    return "fault " + code + ": " + meaning;
  }
}
