package dev.underway.drivers.nmea;

import dev.underway.api.geometry.GeoPoint;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Something that a sentence says. A time is in ms since midnight UTC, or {@link #NO_TIME}. A number
 * that was not given is NaN.
 */
sealed interface Report {
  int NO_TIME = -1;

  /** The sentences that an epoch is made of. Of those with a position, the best judge is first. */
  enum Source {
    GGA,
    POS,
    GNS,
    RMC,
    GLL,
    GST;

    /** RMC and GLL often say no more than "valid" of an RTK fix. */
    boolean statesQuality() {
      return this == GGA || this == POS || this == GNS;
    }
  }

  /** The sentences with a heading, best first. */
  enum HeadingType {
    HDT,
    THS,
    HDG,
    HDM
  }

  /**
   * Where the antenna is, or that the receiver does not know.
   *
   * @param address the talker and type, such as {@code GNGGA}
   * @param place empty unless it is a satellite fix
   */
  record Position(
      String address,
      Source type,
      int time,
      Quality quality,
      Optional<Place> place,
      Details details)
      implements Report {}

  /**
   * A position as it was printed.
   *
   * @param resolution the size of its last digit, in m
   */
  record Place(GeoPoint point, double resolution) {}

  /**
   * What comes with some positions.
   *
   * @param altitude in m above sea level; from Ashtech, as the receiver is set
   * @param separation the geoid's height above the ellipsoid, in m
   * @param age of the corrections, in s
   */
  record Details(double satellites, double hdop, double altitude, double separation, double age) {
    static final Details NONE =
        new Details(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * Motion over the ground.
   *
   * @param speed in m/s
   * @param course in degrees clockwise from true north
   */
  record Velocity(int time, double speed, double course) implements Report {}

  /** The receiver's own standard deviations, in m. */
  record Errors(int time, double east, double north) implements Report {}

  /** The satellites in use, of one constellation or of all. */
  record Satellites(List<String> ids, double hdop) implements Report {}

  record Day(int time, LocalDate date) implements Report {}

  /**
   * Which way the device faces.
   *
   * @param degrees clockwise from north
   */
  record Heading(HeadingType type, double degrees, boolean magnetic) implements Report {}

  /** A sound sentence of no use here. It still shows that the device is alive. */
  record Other() implements Report {}
}
