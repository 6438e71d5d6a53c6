package dev.underway.tools.logs;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The driver {@code log}: publishes each reading once, in the first cycle at or after its time. */
final class LogPlayer implements Driver.Plugin {
  static final String NAME = "log";

  /** A logged device's parameters. */
  @ObjectClassDefinition(pid = NAME)
  public @interface Config {
    @AttributeDefinition(description = "Whether to play bearings; false gives ranges alone.")
    boolean bearings() default true;
  }

  /** By device. They outlast a driver, so one that is made again plays nothing twice. */
  private final Map<String, Queue<Measurement>> unplayed = new HashMap<>();

  private final Set<String> kinds = new TreeSet<>();

  LogPlayer(Stream<Measurement> readings) {
    readings.sorted(Comparator.comparingDouble(Measurement::time)).forEachOrdered(this::add);
  }

  private void add(Measurement reading) {
    kinds.add(reading.kind());
    unplayed.computeIfAbsent(reading.sensor(), name -> new ConcurrentLinkedQueue<>()).add(reading);
  }

  @Override
  public Description describe() {
    return Description.of(NAME, "Plays the readings of a log folder.")
        .configuredBy(Config.class)
        .providing(kinds.toArray(String[]::new));
  }

  @Override
  public Driver create(DriverContext context) {
    Queue<Measurement> queue = unplayed.get(context.device().name());
    if (queue == null) {
      throw RefusedException.unknown("logged device", context.device().name(), unplayed.keySet());
    }
    boolean bearings = context.parameters(Config.class).bearings();
    context.report(Health.ONLINE);
    return new Driver() {
      @Override
      public void poll(double time) {
        while (!queue.isEmpty() && queue.element().time() <= time) {
          Measurement reading = queue.remove();
          if (bearings || !reading.kind().equals(Kinds.BEARING)) {
            context.publish(reading);
          }
        }
      }
    };
  }
}
