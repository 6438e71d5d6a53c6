package dev.underway.tools.calibration;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A piece of driving between two fixes, with all that the compasses and wheels said on it. */
final class Stretch {
  /** The shortest that is judged, in m, and in standard deviations of a fix. */
  private static final double SHORTEST = 2;

  private static final double SHORTEST_IN_SIGMAS = 30;

  /** A fix may lie this share of the length beside the chord, beyond its own noise. */
  private static final double BULGE = 0.02;

  /** A stretch has taken too long after this, as when the wheels spin, in s. */
  private static final double LONGEST = 300;

  private static final int FEWEST_READINGS = 3;

  private final Vehicle vehicle;
  private final List<Measurement> fixes = new ArrayList<>();
  private final List<Measurement> readings = new ArrayList<>();
  private final List<Twist> commands = new ArrayList<>();

  /**
   * What a straight stretch showed.
   *
   * @param length in m
   * @param offsets by compass, the true heading less the one it gave
   * @param scales by motor, the true distance over the one it measured or was told
   */
  record Finding(double length, Map<String, Rotation> offsets, Map<String, Double> scales) {}

  Stretch(Vehicle vehicle, Measurement firstFix) {
    this.vehicle = vehicle;
    fixes.add(firstFix);
  }

  void add(CycleRecord record) {
    commands.add(vehicle.kinematics().motion(record.command()));
    for (Measurement next : record.measurements()) {
      if (next.kind().equals(Kinds.POSITION) && next.sensor().equals(first().sensor())) {
        fixes.add(next);
      } else if (next.kind().equals(Kinds.HEADING) || next.kind().equals(Kinds.WHEEL_SPEED)) {
        readings.add(next);
      }
    }
  }

  boolean isComplete() {
    return chord().length() >= Math.max(SHORTEST, SHORTEST_IN_SIGMAS * sigma());
  }

  boolean isOverdue(double time) {
    return time - first().time() > LONGEST;
  }

  /** Empty unless it is straight: in a bend, a skid-steered vehicle slides. */
  Optional<Finding> finding() {
    Pose start = new Pose(place(first()), chord().direction());
    double allowed = BULGE * chord().length() + 3 * sigma();
    if (fixes.stream().anyMatch(fix -> Math.abs(start.toBody(place(fix)).y()) > allowed)) {
      return Optional.empty();
    }
    Map<String, Rotation> offsets = new TreeMap<>();
    double turn = 0;
    for (Device compass : devices("compass")) {
      List<Rotation> headings =
          readings(compass, Kinds.HEADING)
              .map(it -> new Rotation(it.value(0)).minus(it.mount().yaw()))
              .toList();
      if (headings.size() >= FEWEST_READINGS) {
        turn = headings.get(headings.size() - 1).minus(headings.get(0)).radians();
        Point mean = headings.stream().map(Rotation::unit).reduce(Point.ORIGIN, Point::plus);
        offsets.put(compass.name(), course(turn).minus(mean.direction()));
      }
    }
    Map<String, Double> scales = new TreeMap<>();
    for (Device motor : devices("motor")) {
      double driven = chord().length() + turn * (first().mount().y() - motor.mount().y());
      scales.put(motor.name(), driven / (speed(motor) * (last().time() - first().time())));
    }
    return Optional.of(new Finding(chord().length(), offsets, scales));
  }

  /** The centre's course. A turn in rad swings an antenna that is ahead or behind to one side. */
  private Rotation course(double turn) {
    return chord().direction().minus(new Rotation(turn * first().mount().x() / chord().length()));
  }

  /** A motor's mean speed in m/s, as it measured it or else as it was told. */
  private double speed(Device motor) {
    double y = motor.mount().y();
    double told =
        commands.stream().mapToDouble(it -> it.speed() - it.turnRate() * y).average().orElse(0);
    return readings(motor, Kinds.WHEEL_SPEED).mapToDouble(it -> it.value(0)).average().orElse(told);
  }

  private Stream<Measurement> readings(Device device, String kind) {
    return readings.stream()
        .filter(it -> it.sensor().equals(device.name()) && it.kind().equals(kind))
        .filter(it -> it.time() >= first().time() && it.time() <= last().time());
  }

  private List<Device> devices(String type) {
    return vehicle.devices().stream().filter(it -> it.type().equals(type)).toList();
  }

  private Point chord() {
    return place(last()).minus(place(first()));
  }

  /** Of the worse end, in m. */
  private double sigma() {
    return Math.sqrt(Math.max(first().variance(0), last().variance(0)));
  }

  private Measurement first() {
    return fixes.get(0);
  }

  private Measurement last() {
    return fixes.get(fixes.size() - 1);
  }

  private static Point place(Measurement fix) {
    return new Point(fix.value(0), fix.value(1));
  }
}
