package dev.underway.controllers.helmsman;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;

/** ALTAR's linear and angular velocity limiters (section 5.3). */
final class Limiters {
  private Limiters() {}

  /** The nearest motion that a vehicle can make, with its inner side at {@code minSide} m/s. */
  static Twist apply(Twist wanted, Vehicle vehicle, double minSide) {
    double top = vehicle.limits().speed();
    double speed = Math.min(wanted.speed(), top);
    double mostTurn = vehicle.limits().turnRate();
    if (vehicle.kinematics() instanceof Kinematics.Differential sides) {
      // Turning comes first, but below half speed, slowing down would only leave less room for it.
      double outerAllows = top - Math.abs(wanted.turnRate()) * sides.halfTrack();
      speed = Math.min(speed, Math.max(top / 2, outerAllows));
      // As published, the inner side's room goes negative in every stop, and reverses the turn.
      double room = sides.counterRotation() ? top - speed : Math.max(0, speed - minSide);
      mostTurn = Math.min(mostTurn, room / sides.halfTrack());
    } else {
      mostTurn = Math.min(mostTurn, speed / vehicle.kinematics().turningRadius());
    }
    return new Twist(speed, Math.max(-mostTurn, Math.min(wanted.turnRate(), mostTurn)));
  }
}
