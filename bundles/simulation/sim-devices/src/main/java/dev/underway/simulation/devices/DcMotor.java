package dev.underway.simulation.devices;

import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.math.wheel.WheelLoop;
import dev.underway.simulation.world.Actuator;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.DutyDriven;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;

/** A motor that takes duty. Its wheel loop and its readings know the body only by the encoder. */
final class DcMotor implements Driver {
  private final DriverContext context;
  private final Body body;
  private final DutyDriven physics;
  private final Actuator side;
  private final Outage outage;
  private final double encoderFailure;
  private final WheelLoop loop;
  private final Sampler sampler;
  private final double scale;

  private boolean works = true;
  private Health reported = Health.ONLINE;
  private double now;
  private volatile double commanded;

  /** Its encoder counts until {@code encoderFailure} s. */
  DcMotor(
      DriverContext context,
      Body body,
      DutyDriven physics,
      Actuator side,
      Outage outage,
      double encoderFailure) {
    this.context = context;
    this.body = body;
    this.physics = physics;
    this.side = side;
    this.outage = outage;
    this.encoderFailure = encoderFailure;
    loop = new WheelLoop(context.vehicle(), context.device());
    sampler = new Sampler(body, context.device());
    scale = WheelLoop.scaleOf(context.device());
  }

  @Override
  public void poll(double time) {
    now = time;
    body.advanceTo(time);
    works = outage.spares(time);
    Health health = works ? loop.health() : Health.ONLINE;
    if (works && !health.equals(reported)) {
      context.report(health);
    }
    reported = health;
    for (Sampler.Sample sample : sampler.arrivedBy(time)) {
      if (works && health.equals(Health.ONLINE)) {
        context.publish(reading(sample));
      }
    }
  }

  @Override
  public void act(Command command) {
    if (works) {
      commanded = now;
      loop.aim(command);
      // Until now a predecessor's loop may have kept the wheel turning.
      body.regulate(side, WheelLoop.PERIOD, this::duty);
    }
  }

  @Override
  public void close() {
    loop.aim(Command.STOP);
  }

  @Override
  public void handOver() {}

  private double duty(double time) {
    if (time - commanded >= physics.motorTimeout()) {
      loop.rest();
      return 0;
    }
    return loop.step(rolled(time, WheelLoop.PERIOD), WheelLoop.PERIOD);
  }

  private Measurement reading(Sampler.Sample sample) {
    Device device = context.device();
    Numbers speed = Numbers.of(rolled(sample.time(), 1 / device.rate()) * device.rate());
    Numbers variance = Numbers.of(loop.stands() ? 0 : device.sigma() * device.sigma());
    return Measurement.from(device, Kinds.WHEEL_SPEED, sample.arrival(), speed, variance);
  }

  /** What the encoder counted in the seconds before a time, in m. */
  private double rolled(double time, double seconds) {
    return time >= encoderFailure ? 0 : scale * (counted(time) - counted(time - seconds));
  }

  private double counted(double time) {
    return body.at(time).map(truth -> physics.counted(truth, side)).orElse(0.0);
  }
}
