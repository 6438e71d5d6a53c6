package dev.underway.probation.checks;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.StandardModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How far one estimator's poses are from what the sensors read, with no learned bias applied. */
final class Residuals {
  /** A median over so many s and readings passes over an outlier, and is still quick. */
  private static final double SPAN = 0.25;

  private static final int FEWEST = 3;

  /** How long poses are kept for readings that come late, in s. */
  private static final double MEMORY = 2;

  private final Site site;
  private final NavigableMap<Double, Estimate> poses = new TreeMap<>();
  private final Map<String, Window> bySensor = new HashMap<>();

  private record Raw(Pose pose, Twist velocity, Site site, List<Bias.Prior> priors)
      implements MeasurementModel.State {
    @Override
    public double bias(String name) {
      return priors.stream().filter(it -> it.name().equals(name)).findAny().orElseThrow().value();
    }
  }

  Residuals(Site site) {
    this.site = site;
  }

  /** Names a sensor's readings of one kind. */
  static String source(Measurement reading) {
    return reading.sensor() + " " + reading.kind();
  }

  void note(Estimate estimate) {
    poses.put(estimate.time(), estimate);
    poses.headMap(poses.lastKey() - MEMORY).clear();
  }

  /** Takes a reading in, and gives its source's recent median, once there are enough for one. */
  OptionalDouble after(Measurement reading, StandardModel model) {
    Optional<Numbers> expected = nearest(reading.time()).flatMap(it -> predict(it, reading, model));
    if (expected.isEmpty() || expected.get().size() > reading.values().size()) {
      return OptionalDouble.empty();
    }
    double squares = 0;
    for (int i = 0; i < expected.get().size(); i++) {
      double miss = reading.value(i) - expected.get().get(i);
      miss = model.isAngle(i) ? Rotation.wrap(miss) : miss;
      squares += miss * miss;
    }
    Window recent = bySensor.computeIfAbsent(source(reading), it -> new Window(SPAN, FEWEST));
    recent.add(reading.time(), Math.sqrt(squares));
    return recent.isFull() ? OptionalDouble.of(recent.median()) : OptionalDouble.empty();
  }

  private Optional<Numbers> predict(Estimate estimate, Measurement reading, StandardModel model) {
    Pose pose = estimate.pose().advanced(estimate.velocity(), reading.time() - estimate.time());
    return model.predict(reading, new Raw(pose, estimate.velocity(), site, model.biases(reading)));
  }

  private Optional<Estimate> nearest(double time) {
    return Stream.of(poses.floorEntry(time), poses.ceilingEntry(time))
        .filter(Objects::nonNull)
        .map(Map.Entry::getValue)
        .min(Comparator.comparingDouble(it -> Math.abs(it.time() - time)));
  }
}
