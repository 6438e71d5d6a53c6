package dev.underway.controllers.pidcascade;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.pidcascade.PidCascade.Config;
import dev.underway.math.control.Aim;
import dev.underway.math.control.Manoeuvres;

/** The PID. Its derivative is of the heading and not of the error, so a new heading is no kick. */
final class HeadingLoop implements Controller {
  /** The most that the integral adds, in rad/s. */
  private static final double MOST_TRIM = 0.2;

  /** The share of its braking that a turn counts on. The rest is for skid and delay. */
  private static final double BRAKING_SHARE = 0.3;

  private final Vehicle vehicle;
  private final double period;
  private final double response;
  private final double turnBraking;
  private double trim;

  HeadingLoop(Vehicle vehicle, double period) {
    this.vehicle = vehicle;
    this.period = period;
    response = vehicle.response();
    double halfTrack = ((Kinematics.Differential) vehicle.kinematics()).halfTrack();
    turnBraking = BRAKING_SHARE * vehicle.limits().braking() / halfTrack;
  }

  @Override
  public void resume(Handover handover) {
    trim = 0;
  }

  @Override
  public Command step(Cycle cycle, Estimate estimate, Reference reference) {
    if (reference instanceof Reference.Velocity) {
      return Manoeuvres.follow(reference, estimate, vehicle);
    }
    Config config = cycle.parameters(Config.class);
    Aim aim = Aim.of(reference, estimate, vehicle, config.aimTime(), response + period);
    if (cycle.lastCommand().equals(Command.STOP)) {
      // Whatever holds the vehicle, no error that builds up meanwhile is the wheels' fault.
      trim = 0;
    } else if (Math.abs(aim.error()) < Math.toRadians(config.integralBandDeg())) {
      trim = within(trim + config.integralGain() * aim.error() * cycle.elapsed(), MOST_TRIM);
    }
    double excess = estimate.velocity().turnRate() - aim.motion().turnRate();
    double foreseen = aim.error() - (response + config.derivativeTime()) * excess;
    double stoppable = Math.sqrt(2 * turnBraking * Math.abs(foreseen));
    cycle.signal("error", aim.error());
    return aim.command(within(config.gain() * foreseen, stoppable) + trim, estimate, vehicle);
  }

  private static double within(double value, double most) {
    return Math.max(-most, Math.min(value, most));
  }
}
