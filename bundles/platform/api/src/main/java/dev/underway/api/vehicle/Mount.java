package dev.underway.api.vehicle;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;

/**
 * Where a device sits on the body.
 *
 * @param x in m ahead of the vehicle's pose
 * @param y in m to the left of it
 * @param z in m above the ground
 * @param yaw the way it faces, from straight ahead
 */
public record Mount(double x, double y, double z, Rotation yaw) {
  public static final Mount CENTRE = new Mount(0, 0, 0, Rotation.ZERO);

  /** The device's own pose when the vehicle has the given one. */
  public Pose on(Pose vehicle) {
    return new Pose(vehicle.toWorld(new Point(x, y)), vehicle.heading().plus(yaw));
  }
}
