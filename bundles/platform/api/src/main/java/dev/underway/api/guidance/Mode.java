package dev.underway.api.guidance;

import java.util.Locale;

/** Who drives. An emergency stop overrides every mode. */
public enum Mode {
  /** Nobody: the vehicle brakes and stands. */
  HOLD,
  /** An operator, for as long as commands keep coming. */
  MANUAL,
  /** The behavior and the controller. */
  AUTO,
  /** An operator, slowly, while sensors are calibrated. */
  CALIBRATE;

  /** The name that users see and type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
