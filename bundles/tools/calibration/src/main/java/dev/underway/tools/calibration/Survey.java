package dev.underway.tools.calibration;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One spell in the calibrate mode: cuts it into stretches, and draws its conclusions. */
final class Survey {
  static final String HEADING_OFFSET = "heading_offset_deg";
  static final String SCALE = "scale";

  /** Slower driving, in m/s, is not looked at. */
  private static final double SLOWEST = 0.15;

  /** Nor is this long after moving off, in s, when the wheels lag behind their commands. */
  private static final double SETTLING = 1;

  private static final int FEWEST_STRETCHES = 5;

  /** This share of the stretches must lie near their median. */
  private static final double AGREEING = 2.0 / 3;

  /** How near: in degrees, and as a share. */
  private static final double MOST_HEADING_SCATTER = 3;

  private static final double MOST_SCALE_SCATTER = 0.05;

  /** A wheel that is off by more than this factor is set up wrongly, not worn. */
  private static final double MOST_SCALE = 3;

  private final Vehicle vehicle;
  private final List<Stretch.Finding> findings = new ArrayList<>();
  private @Nullable Stretch stretch;
  private boolean hadFix;
  private double movedOff = Double.POSITIVE_INFINITY;

  /**
   * What came of it.
   *
   * @param values by device, its new calibration values
   * @param lines for the operator
   */
  record Conclusion(Map<String, Map<String, Double>> values, List<String> lines) {}

  Survey(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  void add(CycleRecord record) {
    Optional<Measurement> fix =
        record.measurements().stream()
            .filter(it -> it.kind().equals(Kinds.POSITION) && it.variances().size() > 0)
            .reduce((earlier, later) -> later);
    hadFix |= fix.isPresent();
    boolean moving = vehicle.kinematics().motion(record.command()).speed() >= SLOWEST;
    movedOff = moving ? Math.min(movedOff, record.time()) : Double.POSITIVE_INFINITY;
    if (record.time() < movedOff + SETTLING) {
      stretch = null;
      return;
    }
    if (stretch != null) {
      stretch.add(record);
      if (stretch.isComplete()) {
        stretch.finding().ifPresent(findings::add);
      } else if (!stretch.isOverdue(record.time())) {
        return;
      }
    }
    stretch = fix.map(it -> new Stretch(vehicle, it)).orElse(null);
  }

  Conclusion conclude() {
    Conclusion conclusion = new Conclusion(new TreeMap<>(), new ArrayList<>());
    double length = findings.stream().mapToDouble(Stretch.Finding::length).sum();
    if (!hadFix) {
      conclusion.lines().add("nothing was calibrated: no position fix came");
    } else if (findings.size() < FEWEST_STRETCHES) {
      conclusion
          .lines()
          .add(
              ("too little straight driving forwards: %d stretches of the %d needed; drive 15 m"
                      + " with RTK, or 300 m without")
                  .formatted(findings.size(), FEWEST_STRETCHES));
    } else {
      conclusion.lines().add(String.format(Locale.ROOT, "%.0f m were straight enough", length));
      for (Device device : vehicle.devices()) {
        if (device.type().equals("compass")) {
          conclusion.lines().add(device.name() + ": " + compass(device, conclusion.values()));
        } else if (device.type().equals("motor")) {
          conclusion.lines().add(device.name() + ": " + motor(device, conclusion.values()));
        }
      }
    }
    return conclusion;
  }

  private String compass(Device device, Map<String, Map<String, Double>> values) {
    List<Rotation> offsets =
        findings.stream()
            .map(it -> it.offsets().get(device.name()))
            .filter(Objects::nonNull)
            .toList();
    if (offsets.size() < FEWEST_STRETCHES) {
      return "unchanged, since it gave too few headings";
    }
    Rotation about =
        offsets.stream().map(Rotation::unit).reduce(Point.ORIGIN, Point::plus).direction();
    Middle middle =
        Middle.of(
            offsets.stream().mapToDouble(it -> it.minus(about).degrees()),
            median -> MOST_HEADING_SCATTER);
    if (!middle.agreed()) {
      return "unchanged, since its error varies with the heading; run 'calibrate compass' first";
    }
    // The readings had the old offset in them, and offsets count clockwise.
    double old = device.calibration().getOrDefault(HEADING_OFFSET, 0.0);
    double offset = Rotation.ofDegrees(old - about.degrees() - middle.value()).degrees();
    values.put(device.name(), Map.of(HEADING_OFFSET, Math.rint(offset * 100) / 100));
    return String.format(Locale.ROOT, "%s %.2f, was %.2f", HEADING_OFFSET, offset, old);
  }

  private String motor(Device device, Map<String, Map<String, Double>> values) {
    Middle middle =
        Middle.of(
            findings.stream().mapToDouble(it -> it.scales().getOrDefault(device.name(), 1.0)),
            median -> MOST_SCALE_SCATTER * Math.abs(median));
    double old = device.calibration().getOrDefault(SCALE, 1.0);
    double scale = old * middle.value();
    if (!(scale > 1 / MOST_SCALE && scale < MOST_SCALE)) {
      return String.format(
          Locale.ROOT,
          "unchanged, since a scale of %.2f means that its direction or gearing is set wrongly",
          scale);
    }
    if (!middle.agreed()) {
      return "unchanged, since the stretches disagree; drive steadily, on ground that grips";
    }
    values.put(device.name(), Map.of(SCALE, Math.rint(scale * 1e4) / 1e4));
    return String.format(Locale.ROOT, "%s %.3f, was %.3f", SCALE, scale, old);
  }

  /** The mean of those values that lie near their median, and whether that is most of them. */
  private record Middle(double value, boolean agreed) {
    static Middle of(DoubleStream stream, DoubleUnaryOperator tolerance) {
      double[] sorted = stream.sorted().toArray();
      double median = sorted[sorted.length / 2];
      double[] near =
          Arrays.stream(sorted)
              .filter(it -> Math.abs(it - median) <= tolerance.applyAsDouble(median))
              .toArray();
      return new Middle(
          Arrays.stream(near).average().orElse(median), near.length >= AGREEING * sorted.length);
    }
  }
}
