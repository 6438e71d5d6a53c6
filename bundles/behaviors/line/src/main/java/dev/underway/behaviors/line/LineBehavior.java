package dev.underway.behaviors.line;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.behaviors.line.LinePlugin.Config;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the decision table. Of the mission it reads only the speed, and of the estimate only
 * how the pose changes.
 */
final class LineBehavior implements Behavior {
  /** The sensors count as silent after so many of their periods. */
  private static final double PATIENCE = 4;

  /** A crossing is remembered for so many widths, since the sensors leave it one by one. */
  private static final double CROSSING_WIDTHS = 1.5;

  private final Context context;
  private @Nullable Measurement reading;
  private @Nullable Search search;
  private Sight last = Sight.NOTHING;
  private Sight before = Sight.NOTHING;

  /** Where the sensors last saw the line, and a line across it. */
  private @Nullable Pose seen;

  private @Nullable Point crossed;

  LineBehavior(Context context) {
    this.context = context;
  }

  @Override
  public void resume(Handover handover) {
    forget();
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Progress progress = cycle.progress();
    Measurement row = read(cycle);
    boolean over = progress.stage() == Stage.FINISHED || progress.stage() == Stage.FAILED;
    boolean byHand = cycle.mode() == Mode.MANUAL || cycle.mode() == Mode.CALIBRATE;
    if (over || byHand || cycle.mission().isEmpty()) {
      forget();
      return new Guidance(Reference.HALT, progress);
    }
    if (row == null || (cycle.mode() != Mode.AUTO && seen == null)) {
      return new Guidance(Reference.HALT, progress);
    }
    Config config = cycle.parameters(Config.class);
    Sight sight = Sight.of(row.values(), config.threshold());
    Pose pose = estimate.pose();
    remember(sight, row.mount().on(pose).position(), pose.heading(), config);
    Optional<Twist> motion = decide(sight, pose, cycle.mission().get().speed(), config);
    cycle.signal("searching", search == null ? 0 : 1);
    Stage stage = motion.isPresent() ? Stage.DRIVING : seen == null ? Stage.FAILED : Stage.FINISHED;
    double driven = Math.max(0, estimate.velocity().speed()) * cycle.elapsed();
    return new Guidance(
        motion.<Reference>map(Reference.Velocity::new).orElse(Reference.HALT),
        new Progress(stage, progress.lap(), progress.along() + driven));
  }

  /** The newest reading, unless it is too old to drive by. */
  private @Nullable Measurement read(Cycle cycle) {
    for (Measurement next : cycle.measurements()) {
      if (next.kind().equals(Kinds.LINE)) {
        reading = next;
      }
    }
    if (reading == null) {
      return null;
    }
    if (reading.values().size() < 3) {
      throw new RefusedException(
          "line needs a row of at least three sensors, and '%s' has %d"
              .formatted(reading.sensor(), reading.values().size()));
    }
    Optional<Device> device = context.vehicle().device(reading.sensor());
    double period = device.filter(it -> it.rate() > 0).map(it -> 1 / it.rate()).orElse(0.0);
    double age = cycle.time() - reading.time() - device.map(Device::latency).orElse(0.0);
    return age <= PATIENCE * Math.max(period, context.period()) ? reading : null;
  }

  private void remember(Sight sight, Point sensors, Rotation heading, Config config) {
    if (sight != last && last != Sight.NOTHING) {
      before = last;
    }
    last = sight;
    if (sight == Sight.NOTHING) {
      return;
    }
    seen = new Pose(sensors, heading);
    if (sight == Sight.ACROSS) {
      crossed = sensors;
    } else if (crossed != null && sensors.distanceTo(crossed) > CROSSING_WIDTHS * config.width()) {
      crossed = null;
    }
  }

  /** The motion to ask for, or empty at the end. */
  private Optional<Twist> decide(Sight sight, Pose pose, double speed, Config config) {
    if (search != null && (sight == Sight.NOTHING || !search.accepts(pose))) {
      return search.motion(pose, speed, config.turnRate());
    }
    search = null;
    Sight earlier = sight == Sight.NOTHING && crossed != null ? Sight.ACROSS : before;
    Choice choice = Choice.of(sight, earlier, config.crossing(), config.prefer());
    return switch (choice) {
      case KEEP_ON -> Optional.of(new Twist(speed, 0));
      case VEER_LEFT -> Optional.of(new Twist(speed, speed / config.veerRadius()));
      case VEER_RIGHT -> Optional.of(new Twist(speed, -speed / config.veerRadius()));
      case STOP -> Optional.empty();
      case TURN_LEFT, TURN_RIGHT -> {
        // The sensors are at one edge of the line that leads on, and the axle belongs on its
        // middle.
        boolean leaving = sight == Sight.ACROSS;
        Pose place = requireNonNull(seen).advanced((leaving ? 0.5 : -0.5) * config.width(), 0);
        search = new Search(place, choice == Choice.TURN_LEFT ? 1 : -1, leaving);
        yield search.motion(pose, speed, config.turnRate());
      }
    };
  }

  private void forget() {
    search = null;
    seen = null;
    crossed = null;
    last = Sight.NOTHING;
    before = Sight.NOTHING;
  }
}
