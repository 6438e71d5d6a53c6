package dev.underway.behaviors.route;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.guidance.Route;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Job;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.helmsman.Helmsman;
import dev.underway.controllers.purepursuit.PurePursuit;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A vehicle with slip, lag and a noisy estimate, driven by the behavior and a controller. */
final class Drive implements Cycle, Context {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Polygon OUTLINE =
      new Polygon(List.of(new Point(0.5, 0), new Point(-0.5, 0.4), new Point(-0.5, -0.4)));
  static final Vehicle SKID =
      new Vehicle(
          "skid",
          new Kinematics.Differential(0.34, false),
          new Limits(2.59, 2.12, 2.73, NONE, NONE),
          OUTLINE,
          List.of());
  static final Vehicle CAR =
      new Vehicle(
          "car",
          new Kinematics.Ackermann(0.33, 0.42),
          new Limits(5, 3, 3, NONE, 4),
          OUTLINE,
          List.of());

  /** Who steers, and what is replaced on the way. */
  enum Crew {
    HELMSMAN,
    PURE_PURSUIT,
    /** Every few cycles a new behavior, and the other controller. */
    SWAPPING,
    /** Pure pursuit, with the slip unlearned and 50 ms more delay. */
    HANDICAPPED
  }

  final List<Point> trace = new ArrayList<>();
  final Map<String, Object> settings = new HashMap<>();
  Optional<Mission> mission;
  Progress progress = Progress.START;
  Reference reference = Reference.HALT;
  Mode mode = Mode.AUTO;
  Pose pose;
  Twist motion = Twist.ZERO;

  private final Vehicle vehicle;
  private final Crew crew;
  private final Random random = new Random(1);
  private final Map<Class<?>, Annotation> configs = new HashMap<>();
  private final List<Controller> controllers;
  private Behavior behavior;
  private Twist command = Twist.ZERO;
  private double drift;

  Drive(Vehicle vehicle, Crew crew, Mission mission) {
    this.vehicle = vehicle;
    this.crew = crew;
    this.mission = Optional.of(mission);
    pose = mission.route().start();
    behavior = new RoutePlugin().create(this);
    controllers = List.of(new Helmsman().create(this), new PurePursuit().create(this));
  }

  Drive(Crew crew, Route route) {
    this(SKID, crew, new Mission(route, 1.3, false));
  }

  /** Drives until the mission is finished, or for at most some seconds. */
  Drive run(double seconds) {
    double end = time() + seconds;
    while (time() < end && progress.stage() != Progress.Stage.FINISHED) {
      step();
    }
    return this;
  }

  void step() {
    int turn = crew == Crew.SWAPPING ? trace.size() / 7 : crew == Crew.HELMSMAN ? 0 : 1;
    if (crew == Crew.SWAPPING && trace.size() % 7 == 0) {
      behavior = new RoutePlugin().create(this);
    }
    Estimate estimate = estimate();
    Guidance guidance = behavior.step(this, estimate);
    progress = guidance.progress();
    reference = guidance.reference();
    boolean halts = mode != Mode.AUTO || reference.kind() == Reference.Kind.HALT;
    Command wanted =
        halts ? Command.STOP : controllers.get(turn % 2).step(this, estimate, reference);
    Twist before = command;
    command = limited(vehicle.kinematics().motion(wanted));
    move(crew == Crew.HANDICAPPED ? before : command);
    trace.add(pose.position());
  }

  private boolean isCar() {
    return vehicle.kinematics().kind() == Kinematics.Kind.ACKERMANN;
  }

  private double turnScale() {
    return isCar() ? 1 : 0.6;
  }

  private Estimate estimate() {
    Pose seen =
        Pose.of(
            pose.x() + random.nextGaussian(0, 0.003),
            pose.y() + random.nextGaussian(0, 0.003),
            pose.heading().radians() + random.nextGaussian(0, 0.005));
    Bias slip = new Bias(Bias.TURN_SCALE, crew == Crew.HANDICAPPED ? 1 : turnScale());
    return new Estimate(time(), seen, motion, List.of(slip), Numbers.of(new double[16]));
  }

  /** Bounds the turn, and moves from the last command in a straight line, as the guard does. */
  private Twist limited(Twist wanted) {
    double most = wanted.speed() / vehicle.kinematics().turningRadius();
    double turn = Math.max(-most, Math.min(wanted.turnRate(), most)) - command.turnRate();
    double speed = wanted.speed() - command.speed();
    double side = Math.abs(speed) + (isCar() ? 0 : Math.abs(turn) * 0.34);
    double share = Math.min(1, vehicle.limits().acceleration() * period() / side);
    return new Twist(command.speed() + share * speed, command.turnRate() + share * turn);
  }

  private void move(Twist sent) {
    double lag = isCar() ? period() / 0.1 : 1;
    double turnRate = motion.turnRate() + lag * (turnScale() * sent.turnRate() - motion.turnRate());
    motion = new Twist(sent.speed(), turnRate);
    double distance = motion.speed() * period();
    drift += -drift * distance + 0.02 * Math.sqrt(2 * Math.abs(distance)) * random.nextGaussian();
    pose = pose.advanced(distance, turnRate * period() + drift * distance);
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    return type.cast(configs.computeIfAbsent(type, key -> configure(type)));
  }

  private Annotation configure(Class<? extends Annotation> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, none) ->
                settings.getOrDefault(method.getName(), method.getDefaultValue())));
  }

  @Override
  public double time() {
    return trace.size() * period();
  }

  @Override
  public double elapsed() {
    return period();
  }

  @Override
  public List<Measurement> measurements() {
    return List.of();
  }

  @Override
  public Command lastCommand() {
    return vehicle.kinematics().command(command);
  }

  @Override
  public Mode mode() {
    return mode;
  }

  @Override
  public Optional<Mission> mission() {
    return mission;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public Optional<MeasurementModel> model(String kind) {
    return Optional.empty();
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

  @Override
  public Vehicle vehicle() {
    return vehicle;
  }

  @Override
  public Site site() {
    return Site.UNKNOWN;
  }

  @Override
  public double period() {
    return isCar() ? 0.01 : 0.05;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }
}
