package dev.underway.behaviors.lanes;

import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Slows the vehicle for the points at which its route changes to a lane that leads another way. */
final class Turnoffs {
  /** A lane that is askew by more than this, in rad, is turned into and not glided into. */
  private static final double ASKEW = 0.5;

  private record Turnoff(double along, double speed) {}

  private final double turningSpeed;
  private @Nullable Mission mission;
  private List<Turnoff> turnoffs = List.of();
  private double lap;

  Turnoffs(Vehicle vehicle) {
    double radius = Math.max(vehicle.kinematics().turningRadius(), vehicle.footprint().reach());
    turningSpeed =
        Math.sqrt(
            Math.min(vehicle.limits().lateralAcceleration(), vehicle.limits().braking()) * radius);
  }

  /** The highest speed from which it can brake for all of them, in m/s. */
  @SuppressWarnings("ReferenceEquality")
  double speed(Mission current, Progress progress, double braking) {
    if (current != mission) {
      mission = current;
      turnoffs = find(current.route());
      lap =
          current.loop() && !turnoffs.isEmpty() ? current.lap().length() : Double.POSITIVE_INFINITY;
    }
    double most = Double.POSITIVE_INFINITY;
    for (Turnoff turnoff : turnoffs) {
      double ahead = turnoff.along() - progress.along();
      double distance = ahead > 0 ? ahead : ahead + lap;
      most = Math.min(most, Math.sqrt(turnoff.speed() * turnoff.speed() + 2 * braking * distance));
    }
    return most;
  }

  private List<Turnoff> find(Route route) {
    List<Turnoff> found = new ArrayList<>();
    for (LaneChange change : route.changes()) {
      if (change instanceof LaneChange.AtPoint link && link.from() == route.lane()) {
        double along = route.line().along(link.point());
        Lane next = route.lanes().get(link.to());
        double beside = next.line().project(route.line().pointAt(along)).along();
        double angle =
            next.line().directionAt(beside).minus(route.line().directionAt(along)).radians();
        double speed = next.speeds().get(link.toPoint());
        found.add(
            new Turnoff(along, Math.abs(angle) > ASKEW ? Math.min(speed, turningSpeed) : speed));
      }
    }
    return found;
  }
}
