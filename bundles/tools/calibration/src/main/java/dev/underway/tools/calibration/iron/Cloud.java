package dev.underway.tools.calibration.iron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Readings made ready for a fit: about the origin, of about size 1, with no wild ones, and with no
 * direction crowding out the others, as it would where the vehicle stood or drove straight.
 *
 * @param middle of the raw readings
 * @param size of the raw readings
 */
record Cloud(RealVector middle, double size, List<RealVector> points) {
  /** Runs of wild readings shorter than half of this do not move the middle. */
  private static final int WINDOW = 5;

  /** Directions are rounded to this many steps along each half axis. */
  private static final int STEPS = 4;

  /** A direction keeps three times the usual number of readings, within these bounds. */
  private static final int FEW = 30;

  private static final int MANY = 100;

  /** A reading is wild beyond this many times the usual distance from the middle. */
  private static final double WILD = 3;

  /** From at least {@value #WINDOW} readings. It has no points if they are all the same. */
  static Cloud of(List<RealVector> readings) {
    RealVector middle = middleOf(readings);
    List<RealVector> even = evened(readings.stream().map(it -> it.subtract(middle)).toList());
    double size = even.isEmpty() ? 1 : median(even.stream().mapToDouble(RealVector::getNorm));
    return new Cloud(
        middle,
        size,
        even.stream().map(it -> it.mapDivide(size)).filter(it -> it.getNorm() < WILD).toList());
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** A raw reading in the cloud's own terms. */
  RealVector scaled(RealVector reading) {
    return reading.subtract(middle).mapDivide(size);
  }

  private static RealVector middleOf(List<RealVector> readings) {
    RealVector middle = new ArrayRealVector(readings.get(0).getDimension());
    for (int axis = 0; axis < middle.getDimension(); axis++) {
      int index = axis;
      double[] values = readings.stream().mapToDouble(it -> it.getEntry(index)).toArray();
      var smoothed =
          IntStream.rangeClosed(0, values.length - WINDOW)
              .mapToDouble(from -> median(Arrays.stream(values, from, from + WINDOW)))
              .summaryStatistics();
      middle.setEntry(axis, smoothed.getMin() / 2 + smoothed.getMax() / 2);
    }
    return middle;
  }

  private static List<RealVector> evened(List<RealVector> points) {
    Collection<List<RealVector>> groups =
        points.stream()
            .filter(it -> it.getNorm() > 0 && Double.isFinite(it.getNorm()))
            .collect(
                Collectors.groupingBy(Cloud::direction, LinkedHashMap::new, Collectors.toList()))
            .values();
    if (groups.isEmpty()) {
      return List.of();
    }
    double usual = median(groups.stream().mapToDouble(List::size));
    double most = Math.max(FEW, Math.min(3 * usual, MANY));
    // Drawn, because every nth reading could fall on every degaussing.
    Random random = new Random(1);
    List<RealVector> even = new ArrayList<>();
    for (List<RealVector> group : groups) {
      Collections.shuffle(group, random);
      even.addAll(group.subList(0, (int) Math.min(most, group.size())));
    }
    return even;
  }

  private static List<Long> direction(RealVector point) {
    return Arrays.stream(point.unitVector().toArray())
        .mapToObj(value -> Math.round(value * STEPS))
        .toList();
  }
}
