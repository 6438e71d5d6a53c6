package dev.underway.simulation.world;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** The bodies of one simulation. Whoever runs it registers it as a service for the drivers. */
public final class World {
  private final long seed;
  private final Scenery scenery;
  private final Map<String, Body> bodies = new ConcurrentSkipListMap<>();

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
    bodies.forEach(
        (name, other) -> {
          if (new Scenery(Shape.outline(other.hull().footprint, other.poseAt(0)), List.of())
                  .clearance(footprint, start)
              == 0) {
            throw new RefusedException(
                "'%s' would start on '%s'; give it an 'along' or a start of its own"
                    .formatted(vehicle, name));
          }
        });
    Body body = new Body(physics, new Hull(scenery, footprint), start, new Chance(seed, vehicle));
    if (bodies.putIfAbsent(vehicle, body) != null) {
      throw new RefusedException("the world already has a vehicle '" + vehicle + "'");
    }
    return body;
  }

  /**
   * What a body's sensor at a place can see at a time in s, within a reach in m: obstacles, and the
   * other bodies.
   */
  public List<Shape> seenBy(Body viewer, Point place, double time, double reach) {
    if (bodies.size() == 1) {
      return scenery.obstacles();
    }
    List<Shape> shapes = new ArrayList<>(scenery.obstacles());
    for (Body other : bodies.values()) {
      Optional<Truth> truth = other == viewer ? Optional.empty() : other.at(time);
      if (truth.isPresent()
          && truth.get().pose().position().distanceTo(place) < reach + other.hull().reach) {
        shapes.addAll(Shape.outline(other.hull().footprint, truth.get().pose()));
      }
    }
    return shapes;
  }

  /**
   * Has each body note its nearest neighbour at a time in s. Whoever runs the world calls it once a
   * cycle.
   */
  public void noteEncounters(double time) {
    List<Body> all = List.copyOf(bodies.values());
    List<Pose> poses = all.stream().map(it -> it.poseAt(time)).toList();
    for (int i = 0; i < all.size(); i++) {
      Hull hull = all.get(i).hull();
      // One that is further away than the record, or than it takes to part, changes nothing.
      double notable = Math.max(all.get(i).leastClearance(), Hull.PARTED) + hull.reach;
      List<Shape> near = new ArrayList<>();
      for (int j = 0; j < all.size(); j++) {
        Hull other = all.get(j).hull();
        if (j != i
            && poses.get(i).position().distanceTo(poses.get(j).position())
                < notable + other.reach) {
          near.addAll(Shape.outline(other.footprint, poses.get(j)));
        }
      }
      all.get(i)
          .pass(
              near.isEmpty()
                  ? Double.POSITIVE_INFINITY
                  : new Scenery(near, List.of()).clearance(hull.footprint, poses.get(i)));
    }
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
