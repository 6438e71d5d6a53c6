package dev.underway.guard;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.Job;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.Guard;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Schema;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A guard on a vehicle that does exactly what it is told, unless it is given a lag. */
final class Bench implements Cycle, Context {
  static final double PERIOD = 0.05;
  static final Kinematics.Differential SKID = new Kinematics.Differential(0.34, false);
  static final Limits LIMITS = new Limits(2.59, 2.12, 2.73, 3.5, 4);
  static final Device SONAR =
      new Device("ahead", "sonar", new Mount(0.4, 0, 0, Rotation.ZERO), 0, 0, 0, Map.of());
  static final Device MOTOR = new Device("left", "motor", Mount.CENTRE, 0, 0, 0, Map.of());

  final Guard guard;
  final Map<String, String> parameters = new HashMap<>();
  Command requested = new Command.Velocity(1, 0);
  Pose pose = Pose.ORIGIN;
  Optional<Mission> mission = Optional.empty();
  double sigma = 0.01;
  double elapsed = PERIOD;
  double age;
  double unshed;
  boolean located = true;
  boolean wheelsGrip = true;
  Health motor = Health.ONLINE;
  Health sonar = Health.ONLINE;
  List<Slot> vacant = List.of();
  Supplier<List<Measurement>> sensors = List::of;
  Guard.Verdict verdict = new Guard.Verdict(Command.STOP, Mode.HOLD, "", Optional.empty());
  private final Site site;
  private final double lag;
  private Twist rolling = Twist.ZERO;
  private int cycles;

  Bench(Site site) {
    this(site, VehicleSetup.Departure.AUTO);
  }

  Bench(Site site, VehicleSetup.Departure departure) {
    this(site, departure, 0);
  }

  /** With wheels that follow by a time constant in s. */
  Bench(Site site, VehicleSetup.Departure departure, double lag) {
    this.site = site;
    this.lag = lag;
    guard = new VehicleGuard(this, departure);
  }

  Bench run(double seconds) {
    for (long left = Math.round(seconds / PERIOD); left > 0; left--) {
      cycles++;
      double kept = Math.exp(-PERIOD / lag);
      rolling =
          new Twist(
              motion().speed() + kept * (rolling.speed() - motion().speed()),
              motion().turnRate() + kept * (rolling.turnRate() - motion().turnRate()));
      pose = wheelsGrip ? pose.advanced(rolling, PERIOD) : pose;
      Optional<Estimate> estimate =
          Optional.of(Estimate.of(time() - age, pose, motion(), sigma, 0.01)).filter(it -> located);
      var device = new Status.DeviceStatus(MOTOR, "motor", motor, 0, OptionalDouble.empty());
      verdict =
          guard.review(
              this,
              new Guard.Situation(
                  estimate,
                  unshed,
                  requested,
                  vacant,
                  List.of(
                      device,
                      new Status.DeviceStatus(SONAR, "sonar", sonar, 0, OptionalDouble.empty()))));
    }
    return this;
  }

  /** Has a sensor give the same reading in every cycle. */
  void sense(String kind, double variance, double... values) {
    double[] variances = new double[values.length];
    Arrays.fill(variances, variance);
    sensors =
        () ->
            List.of(
                Measurement.from(MOTOR, kind, time(), Numbers.of(values), Numbers.of(variances)));
  }

  Twist motion() {
    return SKID.motion(verdict.command());
  }

  @Override
  public Vehicle vehicle() {
    Device lagging =
        new Device("left", "motor", Mount.CENTRE, 0, 0, 0, Map.of(Device.RESPONSE, lag));
    return new Vehicle("test", SKID, LIMITS, Polygon.rectangle(0.8, 0.6), List.of(lagging));
  }

  @Override
  public Site site() {
    return site;
  }

  @Override
  public double period() {
    return PERIOD;
  }

  @Override
  public RandomGenerator random() {
    return new SplittableRandom(1);
  }

  @Override
  public double time() {
    return cycles * PERIOD;
  }

  @Override
  public double elapsed() {
    return elapsed;
  }

  @Override
  public List<Measurement> measurements() {
    return sensors.get();
  }

  @Override
  public Command lastCommand() {
    return verdict.command();
  }

  @Override
  public Mode mode() {
    return verdict.mode();
  }

  @Override
  public Optional<Mission> mission() {
    return mission;
  }

  @Override
  public Progress progress() {
    return Progress.START;
  }

  @Override
  public Optional<MeasurementModel> model(String kind) {
    return Optional.empty();
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    return type.cast(Schema.of(type).bind("guard", parameters));
  }

  @Override
  public <T> Job<T> handIn(int cycles, Supplier<T> work) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void send(Message message) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void signal(String name, double value) {}
}
