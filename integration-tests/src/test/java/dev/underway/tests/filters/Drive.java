package dev.underway.tests.filters;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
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
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A skid-steered vehicle at 20 Hz on uneven ground, which feeds a filter and scores it. */
final class Drive implements Cycle, Context {
  static final double PERIOD = 0.05;
  static final double TURN_FACTOR = 0.7;
  private static final int SUBSTEPS = 5;
  private static final Kinematics.Differential SIDES = new Kinematics.Differential(0.34, true);

  /** Root mean squares over a stretch, in m and degrees, and the worst error over its sigma. */
  record Score(double position, double heading, double worstSigmas, int empty) {}

  private record Parcel(double arrival, Measurement measurement) {}

  final List<Consumer<Drive>> sensors = new ArrayList<>();
  final Map<String, MeasurementModel> models = new HashMap<>();
  final Map<String, Double> signals = new HashMap<>();
  DoubleFunction<Twist> plan = time -> new Twist(1.2, 0.3 + 0.5 * StrictMath.sin(time / 2));
  Pose truth;
  Twist velocity = Twist.ZERO;
  Twist wheels = Twist.ZERO;
  Estimate estimate;

  final Random random;
  private final Random filtersOwn = new Random(0);
  private final Site site;
  private final Estimator filter;
  private final List<Parcel> post = new ArrayList<>();
  private List<Measurement> arrived = List.of();
  private Twist command = Twist.ZERO;
  private double swerve;
  private int cycles;

  Drive(Estimator.Plugin plugin, long seed, Pose start, List<Consumer<Drive>> sensors) {
    random = new Random(seed);
    truth = start;
    this.sensors.addAll(sensors);
    Map<String, Site.Anchor> anchors = new HashMap<>();
    for (int i = 0; i < 4; i++) {
      Point place = start.position().plus(new Rotation(0.5 + 1.5 * i).unit().times(9 + i));
      anchors.put("a" + i, new Site.Anchor(place, 1 + i));
    }
    site = new Site(Optional.empty(), anchors, Optional.empty(), Map.of());
    filter = plugin.create(this);
    filter.resume(new Handover(Optional.empty(), Progress.START, Command.STOP));
  }

  Drive from(Estimate handed) {
    filter.resume(new Handover(Optional.of(handed), Progress.START, lastCommand()));
    return this;
  }

  Drive fromTruth() {
    return from(Estimate.of(time(), truth, velocity, 0.02, 0.02));
  }

  Score run(double seconds) {
    double position = 0;
    double heading = 0;
    double worst = 0;
    int answers = 0;
    long steps = Math.round(seconds / PERIOD);
    for (int i = 0; i < steps; i++) {
      move();
      sensors.forEach(sensor -> sensor.accept(this));
      arrived = post.stream().filter(this::isDue).map(Parcel::measurement).toList();
      post.removeIf(this::isDue);
      Optional<Estimate> answer = filter.step(this);
      if (answer.isPresent()) {
        estimate = answer.get();
        double off = estimate.pose().position().distanceTo(truth.position());
        Rotation turned = estimate.pose().heading().minus(truth.heading());
        position += off * off;
        heading += turned.degrees() * turned.degrees();
        worst = Math.max(worst, off / estimate.positionSigma());
        worst = Math.max(worst, Math.abs(turned.radians()) / estimate.headingSigma());
        answers++;
      }
    }
    return new Score(
        Math.sqrt(position / answers), Math.sqrt(heading / answers), worst, (int) steps - answers);
  }

  /** Sends a reading taken now, with noise, to arrive after a delay in s. */
  void send(
      String kind,
      String sensor,
      Mount mount,
      String target,
      double delay,
      double sigma,
      double... values) {
    double[] variances = new double[values.length];
    Arrays.fill(variances, sigma * sigma);
    double[] noisy = Arrays.stream(values).map(it -> it + sigma * random.nextGaussian()).toArray();
    Measurement measurement =
        new Measurement(
            kind, sensor, mount, time(), target, Numbers.of(noisy), Numbers.of(variances));
    post.add(new Parcel(time() + delay, measurement));
  }

  double signalled(String name) {
    return signals.getOrDefault(name, 0.0);
  }

  private boolean isDue(Parcel parcel) {
    return parcel.arrival <= time() + 1e-9;
  }

  private void move() {
    command = plan.apply(time());
    double step = PERIOD / SUBSTEPS;
    for (int i = 0; i < SUBSTEPS; i++) {
      Twist before = wheels;
      wheels =
          SIDES.motion(
              ramp(SIDES.left(wheels), SIDES.left(command), step),
              ramp(SIDES.right(wheels), SIDES.right(command), step));
      double distance = (before.speed() + wheels.speed()) / 2 * step;
      double turn = (before.turnRate() + wheels.turnRate()) / 2 * step;
      double kept = StrictMath.exp(-Math.abs(distance));
      swerve = kept * swerve + 0.02 * Math.sqrt(1 - kept * kept) * random.nextGaussian();
      truth = truth.advanced(distance, TURN_FACTOR * turn + swerve * distance);
    }
    velocity = new Twist(wheels.speed(), TURN_FACTOR * wheels.turnRate() + swerve * wheels.speed());
    cycles++;
  }

  private static double ramp(double from, double to, double seconds) {
    return from + Math.max(-2 * seconds, Math.min(to - from, 2 * seconds));
  }

  @Override
  public double time() {
    return cycles * PERIOD;
  }

  @Override
  public double elapsed() {
    return PERIOD;
  }

  @Override
  public List<Measurement> measurements() {
    return arrived;
  }

  @Override
  public Command lastCommand() {
    return SIDES.command(command);
  }

  @Override
  public Mode mode() {
    return Mode.AUTO;
  }

  @Override
  public Optional<Mission> mission() {
    return Optional.empty();
  }

  @Override
  public Progress progress() {
    return Progress.START;
  }

  @Override
  public Optional<MeasurementModel> model(String kind) {
    return Optional.ofNullable(models.get(kind));
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> method.getDefaultValue()));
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
  public void signal(String name, double value) {
    signals.merge(name, value, Double::sum);
  }

  @Override
  public Vehicle vehicle() {
    Polygon outline = new Polygon(List.of(Point.ORIGIN, new Point(1, 0), new Point(0, 1)));
    return new Vehicle(
        "test",
        SIDES,
        new Limits(3, 2, 2, 9, 9),
        outline,
        List.of(new Device("compass", "compass", Sensors.MAST, 20, 0, 0, Map.of())));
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
    return filtersOwn;
  }
}
