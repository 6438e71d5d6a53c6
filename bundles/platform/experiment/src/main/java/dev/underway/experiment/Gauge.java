package dev.underway.experiment;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Kinematics;
import java.util.Optional;

/** Takes the measures of a cycle. Lengths are in m. */
final class Gauge {
  /** A path starts beside the vehicle, so only this much of it is searched. */
  private static final double BESIDE = 2;

  private final Slot slot;
  private final Circuit circuit;
  private final Kinematics kinematics;
  private final boolean hasTruth;
  private final String cpuSignal;

  Gauge(Slot slot, Circuit circuit, Kinematics kinematics, boolean hasTruth) {
    this.slot = slot;
    this.circuit = circuit;
    this.kinematics = kinematics;
    this.hasTruth = hasTruth;
    cpuSignal = "kernel." + slot + "_seconds";
  }

  boolean hasTruth() {
    return hasTruth;
  }

  /** Empty if the cycle has no estimate, or falls in a gap of the truth. */
  Optional<Tally.Sample> sample(CycleRecord before, CycleRecord now, Optional<Point> truth) {
    double seconds = now.time() - before.time();
    double laps = (odometer(now) - odometer(before)) / circuit.length();
    double turnRate = kinematics.motion(now.command()).turnRate();
    double turning = (turnRate - kinematics.motion(before.command()).turnRate()) / seconds;
    return now.estimate()
        .flatMap(estimate -> error(estimate, now, truth))
        .map(error -> new Tally.Sample(seconds, laps, error, turnRate, turning, cpu(now)));
  }

  boolean isDriving(CycleRecord record) {
    return kinematics.motion(record.command()).speed() != 0;
  }

  double odometer(CycleRecord record) {
    return circuit.odometer(record.guidance().progress());
  }

  /** How far a position is from both the route and the path that the behavior gives. */
  double astray(Point position, CycleRecord record) {
    double offRoute = circuit.distance(position, record.guidance().progress());
    return Math.min(offRoute, offPath(position, record).orElse(offRoute));
  }

  private Optional<Double> error(Estimate estimate, CycleRecord record, Optional<Point> truth) {
    Point believed = estimate.pose().position();
    Optional<Point> actual = hasTruth ? truth : Optional.of(believed);
    Progress progress = record.guidance().progress();
    return actual.map(
        at ->
            switch (slot) {
              case ESTIMATOR -> hasTruth ? at.distanceTo(believed) : estimate.positionSigma();
              case BEHAVIOR -> circuit.distance(at, progress);
              // A controller answers for the path that it is given, whose corners may be rounded.
              case CONTROLLER ->
                  offPath(at, record).orElseGet(() -> circuit.distance(at, progress));
            });
  }

  private static Optional<Double> offPath(Point position, CycleRecord record) {
    if (record.guidance().progress().stage() != Progress.Stage.DRIVING
        || !(record.guidance().reference() instanceof Reference.Path path)
        || path.line().length() == 0) {
      return Optional.empty();
    }
    double along = path.line().project(position, 0, BESIDE).along();
    Point foot = path.line().pointAt(along);
    Point ahead = path.line().directionAt(along).unit();
    return Optional.of(Math.abs(ahead.cross(position.minus(foot))));
  }

  private double cpu(CycleRecord record) {
    for (CycleRecord.Signal signal : record.signals()) {
      if (signal.name().equals(cpuSignal)) {
        return signal.value();
      }
    }
    return 0;
  }
}
