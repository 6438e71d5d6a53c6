package dev.underway.drivers.microcontroller;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.drivers.microcontroller.MicrocontrollerPlugin.Config;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Publishes a radio control's channels, and drives by its sticks while its switch is on. */
final class RadioControl implements Reader {
  private static final double SWITCH_ON = 0.5;

  /** After this many s without a signal, the switch must be turned on anew. */
  private static final double LOST = 0.5;

  private final DriverContext context;
  private final Config config;
  private final int needed;
  private int channels;
  private boolean armed;
  private boolean on;
  private double heard;

  RadioControl(DriverContext context) {
    this.context = context;
    config = context.parameters(Config.class);
    if (IntStream.of(config.rcThrottle(), config.rcSteering(), config.rcSwitch()).distinct().count()
        < 3) {
      throw new RefusedException("rc_throttle, rc_steering and rc_switch must be three channels");
    }
    needed = Math.max(config.rcSwitch(), Math.max(config.rcThrottle(), config.rcSteering()));
  }

  @Override
  public void read(ByteBuffer report, double arrival) {
    Numbers sticks = Part.RC.read(report);
    publish(Kinds.RC_CHANNELS, arrival, sticks);
    channels = sticks.size();
    if (channels < needed) {
      return;
    }
    on = sticks.get(config.rcSwitch() - 1) > SWITCH_ON;
    // A transmitter that turns up with its switch on must not set the vehicle moving.
    armed = !on || (armed && arrival - heard <= LOST);
    heard = arrival;
    if (on && armed) {
      double speed = centred(sticks.get(config.rcThrottle() - 1)) * config.rcSpeed();
      double turnRate = centred(-sticks.get(config.rcSteering() - 1)) * config.rcTurnRate();
      publish(Kinds.MANUAL, arrival, Numbers.of(speed, turnRate));
    }
  }

  @Override
  public Health health() {
    if (channels < needed) {
      return Health.failed(
          "the receiver gives %s channels, and %s are needed".formatted(channels, needed));
    }
    return on && !armed ? Health.degraded("turn its switch off and on to drive") : Health.ONLINE;
  }

  @Override
  public void forget() {
    armed = false;
  }

  private double centred(double stick) {
    double beyond = Math.abs(stick) - config.rcDeadZone();
    return beyond > 0 ? Math.copySign(beyond / (1 - config.rcDeadZone()), stick) : 0;
  }

  private void publish(String kind, double arrival, Numbers values) {
    context.publish(Measurement.from(context.device(), kind, arrival, values, Numbers.NONE));
  }
}
