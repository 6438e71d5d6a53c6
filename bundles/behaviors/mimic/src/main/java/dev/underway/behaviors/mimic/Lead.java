package dev.underway.behaviors.mimic;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.behaviors.mimic.LeadPlugin.Config;
import dev.underway.behaviors.mimic.LeadPlugin.Pattern;
import dev.underway.math.radio.MovementPacket.Field;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Drives a pattern, measured by what the motor was told, and broadcasts what the sensors say. */
final class Lead implements Behavior {
  /** It first stands until so many s, so that every car has found its level. */
  private static final double WAIT = 1;

  /** Below so many m/s it stands. */
  private static final double STANDING = 0.01;

  private final Kinematics kinematics;
  private final RandomGenerator random;
  private final Broadcast broadcast;
  private @Nullable Rotation firstSide;
  private Twist drawn = Twist.ZERO;
  private double nextDraw;
  private double wandered;

  Lead(Kinematics kinematics, RandomGenerator random) {
    this.kinematics = kinematics;
    this.random = random;
    broadcast = new Broadcast(kinematics, true);
  }

  @Override
  public Guidance step(Cycle cycle, Estimate estimate) {
    Config config = cycle.parameters(Config.class);
    Progress progress = cycle.progress();
    Reference reference = Reference.HALT;
    if (config.pattern() != Pattern.NONE && cycle.mode() == Mode.AUTO && cycle.time() >= WAIT) {
      double told = Math.abs(kinematics.motion(cycle.lastCommand()).speed());
      double along = progress.along() + told * cycle.elapsed();
      Optional<Reference> next =
          config.pattern() == Pattern.RANDOM
              ? wander(cycle.elapsed(), config)
              : side(along, estimate, config);
      boolean over = next.isEmpty() && Math.abs(estimate.velocity().speed()) < STANDING;
      reference = next.orElse(Reference.HALT);
      progress = new Progress(over ? Progress.Stage.FINISHED : Progress.Stage.DRIVING, 0, along);
    }
    int debug = progress.stage() == Progress.Stage.FINISHED ? Broadcast.FINISHED : 0;
    cycle.send(broadcast.next(cycle, estimate, reference).with(Field.DEBUG, debug).message());
    return new Guidance(reference, progress);
  }

  private Optional<Reference> side(double along, Estimate estimate, Config config) {
    int side = (int) (along / config.length());
    Rotation turned = Rotation.ofDegrees(90.0 * side);
    if (firstSide == null) {
      firstSide = estimate.pose().heading().plus(turned);
    }
    return side < (config.pattern() == Pattern.SQUARE ? 4 : 1)
        ? Optional.of(new Reference.Heading(firstSide.minus(turned), config.speed()))
        : Optional.empty();
  }

  private Optional<Reference> wander(double seconds, Config config) {
    if (wandered >= config.duration()) {
      return Optional.empty();
    }
    if (wandered >= nextDraw) {
      nextDraw += config.interval();
      drawn = new Twist(config.speed() + within(config.speedSpread()), within(config.turnSpread()));
    }
    wandered += seconds;
    return Optional.of(new Reference.Velocity(drawn));
  }

  private double within(double spread) {
    return spread * (2 * random.nextDouble() - 1);
  }
}
