package dev.underway.drivers.microcontroller;

import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.vehicle.Command;
import dev.underway.drivers.serial.Link;
import dev.underway.math.wheel.WheelLoop;
import java.util.function.Function;

/**
 * Commands one side by duty, with a step of its wheel loop for each of the board's reports. No duty
 * outlasts the cycle's last command by more than the board's timeout, so a dead cycle stops it.
 */
final class LoopedMotor implements Driver, Wheel.Listener {
  /** Without a report for this many s, the loop cannot be relied on to stop the motor. */
  private static final double STALE = 0.1;

  private final DriverContext context;
  private final int channel;
  private final double timeout;
  private final WheelLoop loop;
  private final Link link;

  private volatile double obeyedUntil = Double.NEGATIVE_INFINITY;
  private volatile double heard;

  /** Checks the settings, and only then opens the port by {@code open}. */
  LoopedMotor(DriverContext context, int channel, Function<Reader, Link> open) {
    this.context = context;
    this.channel = channel;
    timeout = Motor.timeout(context);
    loop = new WheelLoop(context.vehicle(), context.device());
    link = open.apply(new Wheel(context, WheelLoop.scaleOf(context.device()), true, this));
  }

  @Override
  public void act(Command command) {
    double now = context.now();
    loop.aim(command);
    obeyedUntil = now + timeout;
    if (command.equals(Command.STOP) && now - heard > STALE) {
      loop.rest();
      link.send(duty(0, timeout));
    }
  }

  @Override
  public void rolled(double metres, double seconds) {
    heard = context.now();
    double left = obeyedUntil - heard;
    if (left > 0) {
      link.send(duty(loop.step(metres, seconds), left));
    } else {
      loop.rest();
    }
  }

  @Override
  public void cutOff() {
    loop.rest();
  }

  @Override
  public boolean stands() {
    return loop.stands();
  }

  @Override
  public Health health() {
    return loop.health();
  }

  @Override
  public void close() {
    obeyedUntil = Double.NEGATIVE_INFINITY;
    link.close(duty(0, timeout));
  }

  @Override
  public void handOver() {
    link.close();
  }

  private byte[] duty(double duty, double seconds) {
    return Frame.drive(Frame.PWM, channel, duty, seconds).toBytes();
  }
}
