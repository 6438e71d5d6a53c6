package dev.underway.drivers.microcontroller;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.drivers.microcontroller.MicrocontrollerPlugin.Config;
import dev.underway.drivers.microcontroller.MicrocontrollerPlugin.Output;
import dev.underway.drivers.serial.Link;
import dev.underway.math.wheel.WheelLoop;
import java.util.function.Function;

/** Commands one side. Only {@link #act} feeds the board's timeout, so a dead cycle stops it. */
final class Motor implements Driver {
  private final Config config;
  private final Kinematics.Differential sides;
  private final boolean left;
  private final int channel;
  private final double scale;
  private final double timeout;
  private final Link link;

  /** Checks the settings, and only then opens the port by {@code open}. */
  Motor(DriverContext context, int channel, Function<Reader, Link> open) {
    config = context.parameters(Config.class);
    Device device = context.device();
    if (!(context.vehicle().kinematics() instanceof Kinematics.Differential differential)
        || device.mount().y() == 0) {
      throw new RefusedException(
          "a microcontroller's motor needs differential steering, and a mount whose y tells its side");
    }
    timeout = timeout(context);
    scale = WheelLoop.scaleOf(device);
    this.channel = channel;
    sides = differential;
    left = device.mount().y() > 0;
    link =
        open.apply(
            new Wheel(context, scale, config.output() == Output.SPEED, (metres, seconds) -> {}));
  }

  /** For how long the board is to obey a command, in s. */
  static double timeout(DriverContext context) {
    double timeout = context.parameters(Config.class).boardTimeout();
    if (timeout < 2 * context.period()) {
      throw new RefusedException("board_timeout must span at least two cycles");
    }
    return timeout;
  }

  @Override
  public void act(Command command) {
    Twist motion = sides.motion(command);
    link.send(drive((left ? sides.left(motion) : sides.right(motion)) / scale));
  }

  @Override
  public void close() {
    link.close(drive(0));
  }

  @Override
  public void handOver() {
    link.close();
  }

  private byte[] drive(double speed) {
    return config.output() == Output.SPEED
        ? Frame.drive(Frame.SPEED, channel, speed, timeout).toBytes()
        : Frame.drive(Frame.PWM, channel, duty(speed), timeout).toBytes();
  }

  private double duty(double speed) {
    double share = Math.min(Math.abs(speed) / config.fullSpeed(), 1);
    return Math.signum(speed) * (config.leastDuty() + (1 - config.leastDuty()) * share);
  }
}
