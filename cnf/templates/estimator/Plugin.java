package {{package}};

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Kinematics;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Moves as the vehicle was told to, and leans towards each fix and compass reading. */
@Component
public final class {{class}} implements Estimator.Plugin {
  private static final String OFFSET = "compass.offset";

  @ObjectClassDefinition(pid = "{{name}}")
  public @interface Config {
    @AttributeDefinition(
        description = "The share of a reading's correction that is taken. Less is smoother.",
        min = "0.01",
        max = "1")
    double gain() default 0.4;
  }

  @Override
  public Description describe() {
    return Description.of("{{name}}", "Leans towards each fix and compass reading.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.POSITION)
        .needsAnyOf(Kinds.HEADING);
  }

  @Override
  public Estimator create(Context context) {
    return new Filter(context.vehicle().kinematics());
  }

  /** One is made for each vehicle and role, so all state is kept here. */
  private static final class Filter implements Estimator {
    /** The uncertainty gained per m driven, in m. It stops a vehicle that has lost its fixes. */
    private static final double SLIP = 0.3;

    /** How fast the compass's offset is learned, per m driven. */
    private static final double LEARNING = 0.7;

    private final Kinematics kinematics;
    private Pose pose = Pose.ORIGIN;
    private double sigma;
    private double compassOffset;
    private double turnScale;
    private boolean knowsHeading;
    private boolean knowsPosition;

    Filter(Kinematics kinematics) {
      this.kinematics = kinematics;
    }

    @Override
    public void resume(Handover handover) {
      Optional<Estimate> last = handover.estimate();
      pose = last.map(Estimate::pose).orElse(Pose.ORIGIN);
      sigma = last.map(Estimate::positionSigma).orElse(0.0);
      compassOffset = last.map(it -> it.bias(OFFSET, 0)).orElse(0.0);
      turnScale = last.map(it -> it.bias(Bias.TURN_SCALE, 1)).orElse(1.0);
      knowsHeading = knowsPosition = last.isPresent();
    }

    @Override
    public Optional<Estimate> step(Cycle cycle) {
      Twist told = kinematics.motion(cycle.lastCommand());
      Twist motion = new Twist(told.speed(), turnScale * told.turnRate());
      pose = pose.advanced(motion, cycle.elapsed());
      sigma += SLIP * Math.abs(motion.speed()) * cycle.elapsed();

      double gain = cycle.parameters(Config.class).gain();
      for (Measurement reading : cycle.measurements()) {
        // A reading tells where its sensor was when it was taken.
        Pose expected = reading.mount().on(pose.advanced(motion, reading.time() - cycle.time()));
        if (reading.kind().equals(Kinds.HEADING)) {
          Rotation error = new Rotation(reading.value(0) - compassOffset).minus(expected.heading());
          turn(error.radians() * (knowsHeading ? gain : 1), told);
        } else if (reading.kind().equals(Kinds.POSITION) && knowsHeading) {
          Point error = new Point(reading.value(0), reading.value(1)).minus(expected.position());
          shift(error.times(knowsPosition ? gain : 1), told);
          sigma += gain * (Math.sqrt(reading.variance(0)) - sigma);
        }
      }
      return knowsPosition ? Optional.of(estimate(cycle.time(), motion)) : Optional.empty();
    }

    /** Corrections that go with the turn mean that the vehicle turns more than was thought. */
    private void turn(double correction, Twist told) {
      pose = pose.advanced(0, correction);
      if (knowsHeading) {
        turnScale = Math.max(0.3, Math.min(turnScale + correction * told.turnRate(), 1.5));
      }
      knowsHeading = true;
    }

    /** Corrections to the left mean that the compass points too far to the right. */
    private void shift(Point correction, Twist told) {
      pose = new Pose(pose.position().plus(correction), pose.heading());
      if (knowsPosition) {
        double left = pose.heading().unit().cross(correction);
        compassOffset -= LEARNING * Math.signum(told.speed()) * left;
      }
      knowsPosition = true;
    }

    /** The biases are for the controller, and for whichever estimator comes next. */
    private Estimate estimate(double time, Twist motion) {
      List<Bias> biases =
          List.of(new Bias(OFFSET, compassOffset), new Bias(Bias.TURN_SCALE, turnScale));
      double[] sigmas = {sigma, sigma, 0.03, 0.03, 0.1}; // x, y, heading, and the biases
      double[] covariance = new double[sigmas.length * sigmas.length];
      for (int i = 0; i < sigmas.length; i++) {
        covariance[i * sigmas.length + i] = sigmas[i] * sigmas[i];
      }
      return new Estimate(time, pose, motion, biases, Numbers.of(covariance));
    }
  }
}
