package dev.underway.simulation.world;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The bodies of one simulation. Whoever runs it registers it as a service for the drivers. */
public final class World {
  private final long seed;
  private final Scenery scenery;
  private final Map<String, Body> bodies = new ConcurrentHashMap<>();

  /** Open ground. */
  public World(long seed) {
    this(seed, Scenery.OPEN_GROUND);
  }

  /** A world with no body in it yet, all of whose randomness follows from {@code seed}. */
  public World(long seed, Scenery scenery) {
    this.seed = seed;
    this.scenery = scenery;
  }

  public Scenery scenery() {
    return scenery;
  }

  /**
   * Puts a vehicle into the world, at rest, at time zero.
   *
   * @throws RefusedException if it would touch an obstacle there
   */
  public Body place(String vehicle, Polygon footprint, Physics physics, Pose start) {
    if (scenery.clearance(footprint, start) == 0) {
      throw new RefusedException(
          "'%s' would start inside an obstacle, at %s, %s"
              .formatted(vehicle, start.x(), start.y()));
    }
    Body body = new Body(physics, new Hull(scenery, footprint), start, new Chance(seed, vehicle));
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
