package dev.underway.protocols.mcc;

import java.util.Arrays;
import java.util.Optional;

/** The statuses of tables 7.3 and 7.4. */
enum Sensor {
  GPS(0x10),
  MAGNETOMETER(0x11),
  IO_CARD(0x02),
  TELEMETER(0x03),
  BATTERY(0x04),
  LOCALISATION(0x05),
  DIFFERENTIAL(0x06);

  final int id;

  Sensor(int id) {
    this.id = id;
  }

  static Optional<Sensor> withId(int id) {
    return Arrays.stream(values()).filter(sensor -> sensor.id == id).findFirst();
  }
}
