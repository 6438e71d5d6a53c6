package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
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
import dev.underway.behaviors.route.RoutePlugin;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Drives a route with no guard, so that every limit is the controller's own doing. */
final class Bench implements Cycle, Context {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int SUBSTEPS = 10;

  static final Vehicle SKID =
      vehicle(new Kinematics.Differential(0.34, false), new Limits(2.59, 2.12, 2.73, NONE, NONE));
  static final Vehicle SPINNER =
      vehicle(new Kinematics.Differential(0.2, true), new Limits(2, 1, 2, 1.57, 1.5));
  static final Vehicle CAR =
      vehicle(new Kinematics.Ackermann(0.33, 0.42), new Limits(5, 3, 3, NONE, 4));

  /** Parameters by their Java names, of the controller and the behavior alike. */
  final Map<String, Object> settings = new HashMap<>();

  final List<Command> sent = new ArrayList<>();
  final Controller controller;
  Pose pose;
  int delayedCycles;
  double steeringOffset;
  double turnScale = 1;

  /** The furthest that the vehicle has been from its path, in m. */
  double worstOffset;

  private final Vehicle vehicle;
  private final Mission mission;
  private final Behavior behavior;
  private final Map<Class<?>, Annotation> configs = new HashMap<>();
  private Progress progress = Progress.START;
  private Twist velocity = Twist.ZERO;
  private double steering;

  Bench(Vehicle vehicle, double speed, double... xy) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < xy.length; i += 2) {
      points.add(new Point(xy[i], xy[i + 1]));
    }
    this.vehicle = vehicle;
    mission = new Mission(Route.through(points), speed, false);
    pose = mission.route().start();
    behavior = new RoutePlugin().create(this);
    controller = new Mpc().create(this);
  }

  private static Vehicle vehicle(Kinematics kinematics, Limits limits) {
    Polygon outline = new Polygon(List.of(new Point(1, 0), new Point(0, 1), new Point(0, -1)));
    return new Vehicle("bench", kinematics, limits, outline, List.of());
  }

  /** Drives until the route's end, or for at most some seconds. */
  Bench drive(double seconds) {
    double end = time() + seconds;
    while (time() < end && behaviorStep().reference() instanceof Reference.Path path) {
      Point beside = path.line().pointAt(0);
      worstOffset = Math.max(worstOffset, pose.position().distanceTo(beside));
      send(controller.step(this, estimate(), path));
    }
    return this;
  }

  /** From the vehicle to the route's last point, in m. */
  double distanceLeft() {
    Polyline line = mission.route().line();
    return pose.position().distanceTo(line.pointAt(line.length()));
  }

  Estimate estimate() {
    List<Bias> learned = List.of(new Bias(Bias.TURN_SCALE, turnScale));
    return new Estimate(time(), pose, velocity, learned, Numbers.of(new double[16]));
  }

  /** Lets one cycle pass. */
  void send(Command command) {
    sent.add(command);
    Command arrived = sentBefore(delayedCycles);
    double seconds = period() / SUBSTEPS;
    for (int i = 0; i < SUBSTEPS; i++) {
      Command acting = arrived;
      if (arrived instanceof Command.Steering wanted) {
        steering += (wanted.angle() - steering) * seconds / 0.1;
        acting = new Command.Steering(wanted.speed(), steering + steeringOffset);
      }
      Twist told = vehicle.kinematics().motion(acting);
      velocity = new Twist(told.speed(), turnScale * told.turnRate());
      pose = pose.advanced(velocity, seconds);
    }
  }

  private Guidance behaviorStep() {
    Guidance guidance = behavior.step(this, estimate());
    progress = guidance.progress();
    return guidance;
  }

  private Command sentBefore(int cycles) {
    return cycles < sent.size() ? sent.get(sent.size() - 1 - cycles) : Command.STOP;
  }

  @Override
  public Command lastCommand() {
    return sentBefore(0);
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    InvocationHandler values =
        (self, method, none) -> settings.getOrDefault(method.getName(), method.getDefaultValue());
    Class<?>[] types = {type};
    return type.cast(
        configs.computeIfAbsent(
            type, key -> type.cast(Proxy.newProxyInstance(key.getClassLoader(), types, values))));
  }

  @Override
  public Vehicle vehicle() {
    return vehicle;
  }

  @Override
  public double period() {
    return vehicle.equals(CAR) ? 0.01 : 0.05;
  }

  @Override
  public double elapsed() {
    return period();
  }

  @Override
  public double time() {
    return period() * sent.size();
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public Optional<Mission> mission() {
    return Optional.of(mission);
  }

  @Override
  public Mode mode() {
    return Mode.AUTO;
  }

  @Override
  public Site site() {
    return Site.UNKNOWN;
  }

  @Override
  public RandomGenerator random() {
    return new Random(1);
  }

  @Override
  public List<Measurement> measurements() {
    return List.of();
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
  public Optional<MeasurementModel> model(String kind) {
    return Optional.empty();
  }
}
