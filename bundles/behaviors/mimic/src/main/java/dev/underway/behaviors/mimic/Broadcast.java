package dev.underway.behaviors.mimic;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.math.radio.MovementPacket;
import dev.underway.math.radio.MovementPacket.Field;
import java.util.List;

/** Fills in the packets that a car sends of itself. */
final class Broadcast {
  /** In a leader's debug field: its drive is over. */
  static final int FINISHED = 1;

  private static final List<Field> COMPASS =
      List.of(Field.COMPASS_X, Field.COMPASS_Y, Field.COMPASS_Z);
  private static final List<Field> ACCELERATION =
      List.of(Field.ACCELERATION_X, Field.ACCELERATION_Y, Field.ACCELERATION_Z);

  private final Kinematics kinematics;
  private final boolean leads;
  private int sequence;

  Broadcast(Kinematics kinematics, boolean leads) {
    this.kinematics = kinematics;
    this.leads = leads;
  }

  MovementPacket next(Cycle cycle, Estimate estimate, Reference wanted) {
    MovementPacket packet =
        MovementPacket.numbered(sequence++, leads)
            .with(Field.HEADING, estimate.pose().heading())
            .with(Field.VELOCITY, estimate.velocity().speed());
    for (int axis = 0; axis < 3; axis++) {
      packet =
          packet
              .with(COMPASS.get(axis), mean(cycle, Kinds.MAGNETIC_FIELD, axis))
              .with(
                  ACCELERATION.get(axis), mean(cycle, Kinds.ACCELERATION, axis) * cycle.elapsed());
    }
    if (cycle.lastCommand() instanceof Command.Pedals pedals
        && kinematics instanceof Kinematics.Ackermann car) {
      packet =
          packet
              .with(Field.STEERING, -pedals.angle() / car.maxSteering())
              .with(Field.THROTTLE, pedals.throttle());
    }
    return wanted instanceof Reference.Heading aim
        ? packet
            .with(Field.DESIRED_HEADING, aim.heading())
            .with(Field.DESIRED_VELOCITY, aim.speed())
        : packet;
  }

  private static double mean(Cycle cycle, String kind, int axis) {
    return cycle.measurements().stream()
        .filter(it -> it.kind().equals(kind))
        .map(Measurement::values)
        .filter(it -> it.size() > axis)
        .mapToDouble(it -> it.get(axis))
        .average()
        .orElse(0);
  }
}
