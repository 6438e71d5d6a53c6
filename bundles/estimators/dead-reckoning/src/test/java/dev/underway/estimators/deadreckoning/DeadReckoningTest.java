package dev.underway.estimators.deadreckoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeadReckoningTest {
  private static final double PERIOD = 0.1;

  /** What the cycle and the context answer, by the name of the method. */
  private final Map<String, Object> answers = new HashMap<>();

  private final Cycle cycle =
      fake(Cycle.class, (proxy, method, none) -> answers.get(method.getName()));
  private Estimator estimator;
  private int cycles;

  @BeforeEach
  void startADifferentialVehicle() {
    answers.put("period", PERIOD);
    answers.put("elapsed", PERIOD);
    answers.put("mission", Optional.empty());
    answers.put(
        "parameters",
        fake(DeadReckoningPlugin.Config.class, (proxy, method, none) -> method.getDefaultValue()));
    start(new Kinematics.Differential(0.25, true), Optional.empty());
  }

  @Test
  void startsOnTheMissionsFirstPointFacingAlongIt() {
    Route route = Route.through(List.of(new Point(3, 4), new Point(3, 9)));
    answers.put("mission", Optional.of(new Mission(route, 1, false)));

    assertPose(run(1, Command.STOP, time -> List.of()), Pose.of(3, 4, Math.PI / 2));
  }

  @Test
  void followsCommandsAtTheAccelerationLimit() {
    Estimate estimate = run(20, new Command.Velocity(1, 0), time -> List.of());

    assertPose(estimate, Pose.of(1.75, 0, 0));
    assertThat(estimate.velocity().speed()).isCloseTo(1, within(1e-6));
  }

  @Test
  void prefersOdometryToWheelsAndCommands() {
    Estimate estimate =
        run(
            10,
            new Command.Velocity(1, 0),
            time -> List.of(reading(Kinds.ODOMETRY, 0, time, 0.2, 0.1), wheel(0.25, time, 3)));

    assertPose(estimate, Pose.ORIGIN.advanced(2, 1));
  }

  @Test
  void losesNoIncrementThatIsLateOrSharesATimestamp() {
    DoubleFunction<List<Measurement>> halves =
        time -> Collections.nCopies(2, reading(Kinds.ODOMETRY, 0, time, 0.05, 0));
    run(5, Command.STOP, halves);
    run(2, Command.STOP, time -> List.of());
    run(1, Command.STOP, time -> List.of(reading(Kinds.ODOMETRY, 0, time - 0.05, 1, 0)));
    Estimate estimate =
        run(1, Command.STOP, time -> List.of(reading(Kinds.ODOMETRY, 0, time, 0, 0)));

    assertPose(estimate, Pose.of(1.5, 0, 0));
  }

  @Test
  void turnsByTheWheelsAndFallsBackWhenTheyGoQuiet() {
    Estimate rolled =
        run(10, Command.STOP, time -> List.of(wheel(0.25, time, 0.75), wheel(-0.25, time, 1.25)));
    assertPose(rolled, Pose.ORIGIN.advanced(1, 1));

    Estimate stopped = run(10, Command.STOP, time -> List.of());
    assertThat(stopped.velocity()).isEqualTo(Twist.ZERO);
    assertThat(stopped.pose().position().distanceTo(rolled.pose().position())).isLessThan(0.31);
  }

  @Test
  void aCarTurnsByItsSteeringAndHowFarItRolled() {
    start(new Kinematics.Ackermann(0.5, 0.6), Optional.empty());
    Command steering = new Command.Steering(2, StrictMath.atan(0.25));

    assertPose(run(10, steering, time -> List.of(wheel(0, time, 1))), Pose.ORIGIN.advanced(1, 0.5));
  }

  @Test
  void usesTheBiasesItIsHandedAndPassesOnThoseItDoesNotKnow() {
    double[] covariance = new double[25];
    covariance[3 * 5 + 3] = 0.01;
    covariance[4 * 5 + 4] = 0.04;
    covariance[3 * 5 + 4] = 0.005;
    covariance[4 * 5 + 3] = 0.005;
    List<Bias> biases = List.of(new Bias(Bias.TURN_SCALE, 0.7), new Bias("tide", 7));
    start(
        new Kinematics.Differential(0.25, true),
        Optional.of(new Estimate(0, Pose.ORIGIN, Twist.ZERO, biases, Numbers.of(covariance))));
    Estimate estimate =
        run(10, Command.STOP, time -> List.of(reading(Kinds.ODOMETRY, 0, time, 0.1, 0.1)));

    assertPose(estimate, Pose.ORIGIN.advanced(1, 0.7));
    assertThat(estimate.biases()).containsAll(biases);
    assertThat(estimate.covariance(4, 4)).isEqualTo(0.04);
    assertThat(estimate.covariance(2, 4)).isCloseTo(0.005, within(1e-9));
  }

  @Test
  void itsUncertaintyCoversASkidThatItCannotKnow() {
    Estimate estimate = run(30, new Command.Velocity(1, 0.5), time -> List.of());
    double skid = 0.4 * estimate.pose().heading().radians();

    assertThat(estimate.headingSigma()).isBetween(skid / 2, skid);
  }

  private void start(Kinematics kinematics, Optional<Estimate> handed) {
    Polygon outline = new Polygon(List.of(Point.ORIGIN, new Point(1, 0), new Point(0, 1)));
    answers.put(
        "vehicle", new Vehicle("test", kinematics, new Limits(3, 2, 2, 9, 9), outline, List.of()));
    Context context = fake(Context.class, (proxy, method, none) -> answers.get(method.getName()));
    estimator = new DeadReckoningPlugin().create(context);
    estimator.resume(new Handover(handed, Progress.START, Command.STOP));
  }

  private Estimate run(int steps, Command command, DoubleFunction<List<Measurement>> sensors) {
    Optional<Estimate> estimate = Optional.empty();
    for (int i = 0; i < steps; i++) {
      double time = ++cycles * PERIOD;
      answers.put("time", time);
      answers.put("lastCommand", command);
      answers.put("measurements", sensors.apply(time));
      estimate = estimator.step(cycle);
    }
    return estimate.orElseThrow();
  }

  private static Measurement wheel(double y, double time, double speed) {
    return reading(Kinds.WHEEL_SPEED, y, time, speed);
  }

  private static Measurement reading(String kind, double y, double time, double... values) {
    Mount mount = new Mount(0, y, 0, Rotation.ZERO);
    return new Measurement(kind, kind + y, mount, time, "", Numbers.of(values), Numbers.NONE);
  }

  private static void assertPose(Estimate estimate, Pose expected) {
    assertThat(estimate.pose().position().distanceTo(expected.position())).isLessThan(1e-6);
    assertThat(estimate.pose().heading().minus(expected.heading()).radians())
        .isCloseTo(0, within(1e-6));
  }

  private static <T> T fake(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
