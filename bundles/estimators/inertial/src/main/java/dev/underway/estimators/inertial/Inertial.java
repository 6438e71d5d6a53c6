package dev.underway.estimators.inertial;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.estimators.inertial.InertialPlugin.Config;
import java.util.List;
import java.util.Optional;

/** Feeds the sensors to the filter, and reckons a position from its speed and heading. */
final class Inertial implements Estimator {
  private static final String LEAK_X = "inertial.gravity_x";
  private static final String LEAK_Y = "inertial.gravity_y";

  /** How well a leak that is handed over is known, in (m/s²)². */
  private static final double LEAK_VARIANCE = 0.04 * 0.04;

  /** Likewise a speed, in (m/s)². */
  private static final double SPEED_VARIANCE = 0.2 * 0.2;

  private final Accelerometer accelerometer;
  private final Compass compass;
  private final Movement movement = new Movement();
  private Point position = Point.ORIGIN;
  private double positionSigma;
  private Point tilt = Point.ORIGIN;
  private boolean stood;
  private double lastForce = Double.NEGATIVE_INFINITY;
  private double lastHeading = Double.NEGATIVE_INFINITY;
  private double time = Double.NaN;

  Inertial(Vehicle vehicle) {
    accelerometer = new Accelerometer(vehicle);
    compass = new Compass(vehicle);
  }

  @Override
  public void resume(Handover handover) {
    handover.estimate().ifPresent(this::resume);
  }

  private void resume(Estimate from) {
    time = from.time();
    lastForce = time;
    lastHeading = time;
    position = from.pose().position();
    positionSigma = from.positionSigma();
    movement.resume(
        from.pose().heading(), from.covariance(2, 2), from.velocity().speed(), SPEED_VARIANCE);
    Point leak = new Point(from.bias(LEAK_X, Double.NaN), from.bias(LEAK_Y, Double.NaN));
    if (leak.isFinite()) {
      movement.resume(leak, LEAK_VARIANCE);
      tilt = leak.times(1 / Accelerometer.GRAVITY);
    }
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    Config config = cycle.parameters(Config.class);
    double seconds = Double.isNaN(time) ? 0 : Math.min(cycle.time() - time, cycle.elapsed());
    time = cycle.time();
    Pose before = new Pose(position, movement.heading());
    double speed = movement.velocity().speed();
    feel(cycle.measurements(), seconds, config);
    for (Measurement it : cycle.measurements()) {
      Optional<Compass.Reading> reading =
          compass.read(it, config.compensateTilt() ? tilt : Point.ORIGIN);
      if (reading.isPresent()) {
        movement.see(reading.get(), time - it.time());
        lastHeading = time;
      }
    }
    speed = (speed + movement.velocity().speed()) / 2;
    double turn = movement.heading().minus(before.heading()).radians();
    position = before.advanced(speed * seconds, turn).position();
    // An error of speed lasts, so it adds up in full.
    positionSigma +=
        seconds * Math.sqrt(movement.speedVariance() + speed * speed * movement.headingVariance());
    cycle.signal("standing", stood ? 1 : 0);
    cycle.signal("speed_sigma", Math.sqrt(movement.speedVariance()));
    return time - Math.min(lastForce, lastHeading) > config.timeout()
        ? Optional.empty()
        : Optional.of(estimate());
  }

  private void feel(List<Measurement> measurements, double seconds, Config config) {
    Optional<Accelerometer.Batch> batch = accelerometer.take(measurements, config.stillTime());
    if (batch.isEmpty()) {
      movement.coast(seconds);
      return;
    }
    // A sensor that is slower than the cycle speaks for all the time since its last sample.
    double covered = time - lastForce > config.timeout() ? seconds : time - lastForce;
    lastForce = time;
    boolean stands = accelerometer.isQuiet(config.stillVibration());
    if (stands) {
      if (!stood) {
        movement.park();
      }
      movement.stand(batch.get(), covered, config);
      tilt = movement.leak().times(1 / Accelerometer.GRAVITY);
    } else if (covered > 0) {
      movement.move(batch.get(), covered, config);
    }
    stood = stands;
  }

  private Estimate estimate() {
    double place = positionSigma * positionSigma;
    double[] variances = {place, place, movement.headingVariance(), LEAK_VARIANCE, LEAK_VARIANCE};
    double[] covariance = new double[variances.length * variances.length];
    for (int i = 0; i < variances.length; i++) {
      covariance[i * (variances.length + 1)] = variances[i];
    }
    return new Estimate(
        time,
        new Pose(position, movement.heading()),
        movement.velocity(),
        List.of(new Bias(LEAK_X, movement.leak().x()), new Bias(LEAK_Y, movement.leak().y())),
        Numbers.of(covariance));
  }
}
