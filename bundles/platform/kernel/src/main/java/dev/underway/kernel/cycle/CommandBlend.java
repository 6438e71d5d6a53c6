package dev.underway.kernel.cycle;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import java.util.Optional;

/** Hides the step between two controllers' commands, and sheds it at a bounded rate. */
final class CommandBlend {
  private final Kinematics kinematics;
  private Twist offset = Twist.ZERO;

  CommandBlend(Kinematics kinematics) {
    this.kinematics = kinematics;
  }

  /** The command to ask the guard for; a stop if there is none. The rate is in m/s² and rad/s². */
  Command apply(Optional<Command> raw, boolean swapped, Frame frame, double rate) {
    if (raw.isEmpty()) {
      cut();
      return Command.STOP;
    }
    Twist wanted = kinematics.motion(raw.get());
    Twist sent = kinematics.motion(frame.lastCommand());
    if (swapped) {
      offset = new Twist(sent.speed() - wanted.speed(), sent.turnRate() - wanted.turnRate());
    }
    double step = rate * frame.elapsed();
    offset = new Twist(towardsZero(offset.speed(), step), towardsZero(offset.turnRate(), step));
    if (offset.isZero()) {
      return raw.get();
    }
    return new Command.Velocity(
        blend(wanted.speed(), offset.speed(), sent.speed()),
        blend(wanted.turnRate(), offset.turnRate(), sent.turnRate()));
  }

  void cut() {
    offset = Twist.ZERO;
  }

  /** An offset may hold a change back, but never cause one that nobody asked for. */
  private static double blend(double wanted, double offset, double sent) {
    return Math.max(Math.min(wanted, sent), Math.min(wanted + offset, Math.max(wanted, sent)));
  }

  static double towardsZero(double value, double step) {
    return Math.abs(value) <= step ? 0 : value - Math.copySign(step, value);
  }
}
