package dev.underway.simulation.world;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Pose;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The bodies of one simulation. Whoever runs it registers it as a service for the drivers. */
public final class World {
  private final long seed;
  private final Map<String, Body> bodies = new ConcurrentHashMap<>();

  /** An empty world, all of whose randomness follows from {@code seed}. */
  public World(long seed) {
    this.seed = seed;
  }

  /** Puts a vehicle into the world, at rest, at time zero. */
  public Body place(String vehicle, SkidSteer physics, Pose start) {
    Body body = new Body(physics, start, new Chance(seed, vehicle));
    if (bodies.putIfAbsent(vehicle, body) != null) {
      throw new RefusedException("the world already has a vehicle '" + vehicle + "'");
    }
    return body;
  }

  /** The body of a vehicle, by the vehicle's name. */
  public Body body(String vehicle) {
    Body body = bodies.get(vehicle);
    if (body == null) {
      throw RefusedException.unknown("simulated vehicle", vehicle, bodies.keySet());
    }
    return body;
  }
}
