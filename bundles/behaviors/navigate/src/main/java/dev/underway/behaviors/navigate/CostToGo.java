package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * The cost from each cell to a target, for a vehicle that could face any way at no cost. It is
 * found by fast marching, which favours no direction as a search of a grid's neighbours does.
 */
final class CostToGo {
  /** Each metre by which a plan ends off its target costs so many. */
  static final double MISS = 12;

  /** A plan ends within this share of the tolerance, which leaves the rest for the driving. */
  static final double AIM = 0.8;

  private final Terrain terrain;
  private final Area area;
  private final float[] costs;

  /** Of crossing each cell; zero until it is first needed. */
  private final float[] prices;

  private final BitSet settled = new BitSet();

  /** Each entry has a cost's bits above a cell's number, and so sorts by cost. */
  private final PriorityQueue<Long> front = new PriorityQueue<>();

  /**
   * Starts from the target and from the area's edge.
   *
   * @param beyond the cost from a point of the edge, if the way may lead out of the area
   */
  CostToGo(Terrain terrain, Target target, Optional<ToDoubleFunction<Point>> beyond) {
    this.terrain = terrain;
    area = terrain.area();
    costs = new float[area.size()];
    prices = new float[area.size()];
    Arrays.fill(costs, Float.POSITIVE_INFINITY);
    double near = Math.max(AIM * target.tolerance(), area.cell());
    for (int i = 0; i < costs.length; i++) {
      double miss = area.centre(i).distanceTo(target.point());
      if (miss <= near && Double.isFinite(terrain.bestPrice(i))) {
        offer(i, MISS * miss);
      } else if (beyond.isPresent()
          && area.depthOf(i) == 0
          && Double.isFinite(terrain.bestPrice(i))) {
        offer(i, beyond.get().applyAsDouble(area.centre(i)));
      }
    }
  }

  /** Infinite if there is no way. The front marches only as far as it is asked about. */
  double from(Point point) {
    int index = area.indexOf(point);
    if (index < 0 || (!settled.get(index) && Double.isInfinite(terrain.bestPrice(index)))) {
      return Double.POSITIVE_INFINITY;
    }
    while (!settled.get(index) && !front.isEmpty()) {
      settle(front.remove().intValue());
    }
    return costs[index];
  }

  private void settle(int index) {
    if (settled.get(index)) {
      return;
    }
    settled.set(index);
    for (int step : new int[] {-1, 1, -area.width(), area.width()}) {
      int next = neighbour(index, step);
      if (next >= 0 && !settled.get(next)) {
        if (prices[next] == 0) {
          prices[next] = (float) (terrain.bestPrice(next) * area.cell());
        }
        double price = prices[next];
        double across = lesserNeighbour(next, 1);
        double up = lesserNeighbour(next, area.width());
        double gap = Math.abs(across - up);
        offer(
            next,
            gap >= price
                ? Math.min(across, up) + price
                : (across + up + Math.sqrt(2 * price * price - gap * gap)) / 2);
      }
    }
  }

  private double lesserNeighbour(int index, int step) {
    return Math.min(settledCost(neighbour(index, step)), settledCost(neighbour(index, -step)));
  }

  private double settledCost(int index) {
    return index >= 0 && settled.get(index) ? costs[index] : Double.POSITIVE_INFINITY;
  }

  private int neighbour(int index, int step) {
    int next = index + step;
    boolean wraps =
        Math.abs(step) == 1 && Math.floorDiv(next, area.width()) != index / area.width();
    return wraps || next < 0 || next >= costs.length ? -1 : next;
  }

  private void offer(int index, double cost) {
    if ((float) cost < costs[index]) {
      costs[index] = (float) cost;
      front.add((long) Float.floatToIntBits(costs[index]) << 32 | index);
    }
  }
}
