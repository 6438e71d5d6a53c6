package dev.underway.recorder;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Estimate;
import dev.underway.recorder.mcap.Chunk;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The cycles of one chunk, as messages. */
final class Page {
  /** In s. It is the most that a cut costs, and with the next page the most that a crash does. */
  private static final double LONGEST = 0.45;

  private static final int LARGEST = 1 << 20;

  /** Beyond this many metres from its origin, a site's frame is not on the earth. */
  private static final double ON_EARTH = 5e6;

  private final Header header;
  private final Chunk chunk = new Chunk();
  private Optional<Entry> last;
  private int cycles;
  private double start;
  private long number;
  private Instant time;

  /** Starts a page after a cycle that the reader is sure to have, or after none. */
  Page(Header header, Optional<Entry> last) {
    this.header = header;
    this.last = last;
    time = header.instant(0);
  }

  static long nanos(Instant time) {
    return Duration.between(Instant.EPOCH, time).toNanos();
  }

  /** The chunk that opens a part, at a time in s. */
  static Chunk title(Header header, double time) {
    Page page = new Page(header, Optional.empty());
    page.time = header.instant(time);
    page.write(Topic.HEADER, header);
    return page.chunk;
  }

  void add(Entry entry, Standing standing) {
    CycleRecord cycle = entry.cycle();
    start = cycles++ == 0 ? cycle.time() : start;
    number = cycle.number();
    time = header.instant(cycle.time());
    Optional<Entry> before = last.filter(it -> it.cycle().number() == number - 1);
    if (before.filter(it -> it.mission().equals(entry.mission())).isEmpty()) {
      write(Topic.STANDING, standing);
      entry.mission().ifPresent(it -> write(Topic.ROUTE, Foxglove.route(time, it.route().line())));
    }
    if (before.filter(it -> it.missedCycles() == entry.missedCycles()).isEmpty()) {
      write(Topic.TIMING, new Topic.Timing(entry.missedCycles()));
    }
    if (!entry.driven().equals(cycle.command())) {
      write(Topic.DRIVEN, entry.driven());
    }
    entry.truth().ifPresent(this::addTruth);
    cycle.estimate().map(Estimate::pose).ifPresent(this::addPose);
    cycle.events().forEach(event -> write(Topic.LOG, Foxglove.log(time, event)));
    write(Topic.CYCLE, cycle);
    last = Optional.of(entry);
  }

  /** Whether a cycle at this time in s belongs on the next page. */
  boolean endsBefore(double next) {
    return cycles > 0 && (next - start > LONGEST || chunk.size() > LARGEST);
  }

  int cycles() {
    return cycles;
  }

  /** The time of its first cycle, in s. */
  double start() {
    return start;
  }

  Optional<Entry> last() {
    return last;
  }

  Chunk chunk() {
    return chunk;
  }

  private void addTruth(TruePose truth) {
    write(Topic.TRUTH, truth);
    Rotation heading = truth.heading().orElse(Rotation.ZERO);
    write(Topic.TRUE_POSE, Foxglove.pose(time, truth.position(), heading));
  }

  /** A map needs no more than a point for each page. */
  private void addPose(Pose pose) {
    write(Topic.POSE, Foxglove.pose(time, pose.position(), pose.heading()));
    header
        .setup()
        .site()
        .frame()
        .filter(frame -> cycles == 1 && frame.at().distanceTo(pose.position()) < ON_EARTH)
        .map(frame -> Foxglove.location(frame.toGeographic(pose.position())))
        .ifPresent(location -> write(Topic.LOCATION, location));
  }

  private <T> void write(Topic<T> topic, T message) {
    chunk.add(topic.id(), number, nanos(time), topic.codec().encode(message));
  }
}
