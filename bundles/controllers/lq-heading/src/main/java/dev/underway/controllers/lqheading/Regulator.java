package dev.underway.controllers.lqheading;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.lqheading.LqHeading.Config;
import dev.underway.math.control.Aim;
import dev.underway.math.control.Manoeuvres;
import org.jspecify.annotations.Nullable;

/** Corrects the heading once a period. The speed and a path's bends follow in every cycle. */
final class Regulator implements Controller {
  /** No wheel answers sooner than this, in s. */
  private static final double LEAST_LAG = 0.05;

  /** Aiming ahead by so many of the heading's time constants joins a path without weaving. */
  private static final double AIM = 2.5;

  private final Vehicle vehicle;
  private final double cyclePeriod;
  private final double track;
  private final double statedLag;

  private @Nullable Design design;
  private double due;
  private double correction;

  private record Design(Config config, double period, double lag, Gains gains) {}

  Regulator(Vehicle vehicle, double cyclePeriod) {
    this.vehicle = vehicle;
    this.cyclePeriod = cyclePeriod;
    track = 2 * ((Kinematics.Differential) vehicle.kinematics()).halfTrack();
    statedLag = Math.max(LEAST_LAG, vehicle.response());
  }

  @Override
  public void resume(Handover handover) {
    due = 0;
  }

  @Override
  public Command step(Cycle cycle, Estimate estimate, Reference reference) {
    if (reference instanceof Reference.Velocity) {
      due = 0;
      return Manoeuvres.follow(reference, estimate, vehicle);
    }
    Design now = designFor(cycle.parameters(Config.class));
    Gains gains = now.gains();
    double timeConstant = track * (1 + gains.difference()) / gains.heading();
    Aim aim = Aim.of(reference, estimate, vehicle, AIM * timeConstant, now.lag());
    if (cycle.time() >= due) {
      double excess = estimate.velocity().turnRate() - aim.motion().turnRate();
      correction = gains.heading() / track * aim.error() - gains.difference() * excess;
      due = cycle.time() + now.period() - cyclePeriod / 2;
    }
    cycle.signal("error", aim.error());
    return aim.command(correction, estimate, vehicle);
  }

  @SuppressWarnings("ReferenceEquality") // The same object comes back until a parameter changes.
  private Design designFor(Config config) {
    if (design == null || design.config() != config) {
      double period = cyclePeriod * Math.max(1, Math.rint(config.period() / cyclePeriod));
      double lag = config.wheelLag() > 0 ? config.wheelLag() : statedLag;
      Gains gains = Gains.of(track, lag, period, config.turnWeight(), config.effortWeight());
      design = new Design(config, period, lag, gains);
    }
    return design;
  }
}
