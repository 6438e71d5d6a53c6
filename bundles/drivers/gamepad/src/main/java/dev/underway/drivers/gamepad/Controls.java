package dev.underway.drivers.gamepad;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.drivers.gamepad.GamepadPlugin.Config;

/** The state of the controls, which the device's thread changes and the cycle publishes. */
final class Controls implements Joystick.Listener {
  private final DriverContext context;
  private final Config config;
  private boolean present;
  private boolean deadMan;
  private boolean stop;
  private boolean stopSinceCycle;
  private double forward;
  private double left;

  Controls(DriverContext context) {
    this.context = context;
    config = context.parameters(Config.class);
    if (config.deadManButton() == config.stopButton() || config.speedAxis() == config.turnAxis()) {
      throw new RefusedException("the two buttons must differ, and so must the two axes");
    }
  }

  @Override
  public synchronized void receive(Input input) {
    if (!present) {
      present = true;
      context.report(Health.ONLINE);
    }
    boolean pressed = input.value() != 0;
    if (!input.isButton()) {
      forward = input.number() == config.speedAxis() ? shaped(-input.value()) : forward;
      left = input.number() == config.turnAxis() ? shaped(-input.value()) : left;
    } else if (input.number() == config.deadManButton()) {
      // A button that is found held may be jammed: only a press counts.
      deadMan = pressed && (deadMan || !input.initial());
    } else if (input.number() == config.stopButton()) {
      stop = pressed;
      stopSinceCycle |= pressed;
    }
  }

  @Override
  public synchronized void lost(String reason) {
    present = false;
    deadMan = false;
    stop = false;
    forward = 0;
    left = 0;
    context.report(Health.offline(reason));
  }

  /** A press of the stop button counts even if it was over before this cycle, at this time in s. */
  synchronized void publish(double time) {
    boolean stopping = stop || stopSinceCycle;
    stopSinceCycle = false;
    if (present || stopping) {
      publish(Kinds.STOP_BUTTON, time, Numbers.of(stopping ? 1 : 0));
    }
    if (deadMan && !stopping) {
      double speed = forward * config.speed();
      publish(Kinds.MANUAL, time, Numbers.of(speed, turnRate(speed)));
    }
  }

  private void publish(String kind, double time, Numbers values) {
    context.publish(Measurement.from(context.device(), kind, time, values, Numbers.NONE));
  }

  /** On a car the stick is the steering wheel, at any speed and also in reverse. */
  private double turnRate(double speed) {
    return context.vehicle().kinematics() instanceof Kinematics.Ackermann car
        ? left * Math.signum(config.turnRate()) * speed / car.turningRadius()
        : left * config.turnRate();
  }

  private double shaped(double stick) {
    double travel = Math.max(0, Math.abs(stick) - config.deadZone()) / (1 - config.deadZone());
    return travel == 0 ? 0 : Math.copySign(travel, stick);
  }
}
