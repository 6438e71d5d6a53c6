package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.behaviors.navigate.Leg.Gear;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Hybrid A*: the cheapest chain of short moves that the vehicle can make, with its footprint. */
final class Search {
  /** It gives up after so many poses, which bounds its time and its memory. */
  private static final int MOST_POSES = 40_000;

  /** Trusting the cost to go this much more finds a slightly worse way far sooner. */
  private static final double GREED = 1.3;

  private static final int HEADINGS = 48;

  /** The bends that are tried, as shares of the tightest. */
  private static final double[] BENDS = {0, 0.2, -0.2, 0.5, -0.5, 1, -1};

  /** One move of a spin, in rad. */
  private static final double SPIN = Math.PI / 12;

  /** A metre backwards costs so many, and where no sensor has looked so many. */
  private static final double BACKWARDS = 3;

  private static final double BLINDLY = 12;

  /**
   * A bend that is too tight for the speed that the vehicle will still have costs this, per m/s.
   */
  private static final double TOO_FAST = 3;

  /** A plan that leaves the area ends so many cells from its edge. */
  static final int EDGE = 8;

  /** The footprint is checked at so many poses of each move. */
  private static final int CHECKS = 3;

  /** A pose, and how it is reached. */
  record Step(Pose pose, Gear gear) {}

  /**
   * The end of a chain of moves.
   *
   * @param steps those of its last move
   * @param driven the chain's length, in m
   * @param rank the cost with what is still to come
   */
  private record Node(
      @Nullable Node parent,
      List<Step> steps,
      double driven,
      double cost,
      double rank,
      boolean ends) {
    Step last() {
      return steps.get(steps.size() - 1);
    }
  }

  private final Terrain terrain;
  private final CostToGo toGo;
  private final Errand errand;
  private final Handling handling;
  private final Optional<ToDoubleFunction<Point>> beyond;
  private final double stride;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::rank));
  private final BitSet closed = new BitSet();
  private @Nullable Node best;

  /** With a cost {@code beyond} it, the edge of the area ends a plan too. */
  Search(Terrain terrain, CostToGo toGo, Errand errand, Optional<ToDoubleFunction<Point>> beyond) {
    this.terrain = terrain;
    this.toGo = toGo;
    this.errand = errand;
    this.beyond = beyond;
    handling = errand.handling();
    stride = Math.max(4.5 * terrain.area().cell(), 0.15 * handling.radius());
  }

  /** The steps from the start on, or none if there is no way. */
  List<Step> run() {
    Gear gear = errand.speed() < 0 ? Gear.BACKWARDS : Gear.FORWARDS;
    offer(null, List.of(new Step(errand.start(), gear)), 0, 0);
    for (int count = 0;
        count < MOST_POSES && !open.isEmpty() && !Thread.currentThread().isInterrupted(); ) {
      Node node = open.remove();
      if (node.ends()) {
        break;
      }
      int state = state(node.last().pose());
      if (!closed.get(state)) {
        closed.set(state);
        expand(node);
        count++;
      }
    }
    Deque<Step> steps = new ArrayDeque<>();
    for (Node node = best; node != null; node = node.parent()) {
      for (int i = node.steps().size() - 1; i >= 0; i--) {
        steps.addFirst(node.steps().get(i));
      }
    }
    return List.copyOf(steps);
  }

  private void expand(Node node) {
    double tightest = stride / handling.radius();
    for (double bend : BENDS) {
      move(node, Gear.FORWARDS, stride, bend * tightest, false);
      if (handling.config().reverse() && (bend == 0 || Math.abs(bend) == 1)) {
        move(node, Gear.BACKWARDS, -stride, bend * tightest, false);
      }
    }
    if (handling.spins()) {
      move(node, Gear.SPIN, 0, SPIN, false);
      move(node, Gear.SPIN, 0, -SPIN, false);
    }
    // Moves of a fixed length would miss the target, so the last is an arc right onto it.
    Point seen = node.last().pose().toBody(errand.target().point());
    if (seen.x() > 0 && seen.length() < 1.5 * stride) {
      double half = seen.direction().radians();
      double length = half == 0 ? seen.length() : seen.length() * half / StrictMath.sin(half);
      if (2 * Math.abs(half) * handling.radius() <= length) {
        move(node, Gear.FORWARDS, length, 2 * half, true);
      }
    }
  }

  private void move(Node from, Gear gear, double distance, double turn, boolean last) {
    Pose start = from.last().pose();
    Pose end = start.advanced(distance, turn);
    if (terrain.area().indexOf(end.position()) < 0 || (!last && closed.get(state(end)))) {
      return;
    }
    List<Step> steps = new ArrayList<>(CHECKS);
    double price = 0;
    for (int i = 1; i <= CHECKS; i++) {
      Pose pose = i == CHECKS ? end : start.advanced(distance * i / CHECKS, turn * i / CHECKS);
      double room = terrain.allowedRoom(pose);
      if (Double.isNaN(room)) {
        return;
      }
      price += terrain.price(pose.position(), room) / CHECKS;
      steps.add(new Step(pose, gear));
    }
    double length = Math.abs(distance);
    double cost = price * effort(gear, length, turn, end) + transition(from, gear, length, turn);
    offer(from, steps, from.driven() + length, from.cost() + cost);
  }

  /** As the metres that could be cruised meanwhile. */
  private double effort(Gear gear, double length, double turn, Pose end) {
    return switch (gear) {
      case FORWARDS ->
          length * (1 + handling.cruise() / handling.speedInBend(turn / length)) / 2
              + 0.1 * Math.abs(turn);
      case BACKWARDS ->
          length * (isUnseen(end) ? BLINDLY : BACKWARDS) * Math.max(1, handling.cruise());
      case SPIN -> Math.abs(turn) * Math.max(0.2, handling.cruise() / handling.spinRate() / 2);
    };
  }

  private boolean isUnseen(Pose pose) {
    Point behind = pose.toWorld(new Point(-handling.vehicle().footprint().reach(), 0));
    return errand.sighted() && errand.map().at(behind) != OccupancyMap.FREE;
  }

  /** The cost of stopping to change gear, and of asking more than the brakes can do. */
  private double transition(Node from, Gear gear, double length, double turn) {
    boolean changes = gear != from.last().gear();
    double squared = errand.speed() * errand.speed() - 2 * handling.braking() * from.driven();
    double allowed = changes || length == 0 ? 0 : handling.speedInBend(turn / length);
    double excess = Math.max(0, Math.sqrt(Math.max(0, squared)) - allowed);
    boolean stops = changes && from.parent() != null;
    return TOO_FAST * excess + (stops ? 0.3 + handling.stoppingDistance(handling.cruise()) / 2 : 0);
  }

  private void offer(@Nullable Node parent, List<Step> steps, double driven, double cost) {
    Point place = steps.get(steps.size() - 1).pose().position();
    double left = toGo.from(place);
    if (Double.isInfinite(left)) {
      return;
    }
    open.add(new Node(parent, steps, driven, cost, cost + GREED * left, false));
    double rank = cost + GREED * costOfEnding(place);
    if (rank < (best == null ? Double.POSITIVE_INFINITY : best.rank())) {
      best = new Node(parent, steps, driven, cost, rank, true);
      open.add(best);
    }
  }

  /** Infinite where no plan may end. */
  private double costOfEnding(Point place) {
    double miss = place.distanceTo(errand.target().point());
    if (miss <= CostToGo.AIM * errand.target().tolerance()) {
      return CostToGo.MISS * miss;
    }
    boolean leaves =
        beyond.isPresent() && terrain.area().depthOf(terrain.area().indexOf(place)) < EDGE;
    return leaves
        ? Math.max(beyond.get().applyAsDouble(place), toGo.from(place))
        : Double.POSITIVE_INFINITY;
  }

  /** Poses that share two cells by two, and a heading, count as one. */
  private int state(Pose pose) {
    Area area = terrain.area();
    int index = area.indexOf(pose.position());
    int place = index / area.width() / 2 * (area.width() / 2 + 1) + index % area.width() / 2;
    return place * HEADINGS
        + Math.floorMod(Math.round(pose.heading().radians() / (2 * Math.PI) * HEADINGS), HEADINGS);
  }
}
