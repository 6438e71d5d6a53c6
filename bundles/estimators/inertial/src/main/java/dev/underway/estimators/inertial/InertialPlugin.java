package dev.underway.estimators.inertial;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Tells speed and heading from an accelerometer and a compass alone. */
@Component
public final class InertialPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "inertial", name = "Inertial")
  public @interface Config {
    @AttributeDefinition(
        description = "Whether turns correct the speed. If not, it is integrated as in the thesis.")
    boolean useTurns() default true;

    @AttributeDefinition(
        description = "The vehicle stands while the vibration is below this, in m/s².",
        min = "0",
        max = "5")
    double stillVibration() default 0.12;

    @AttributeDefinition(
        description = "For how long, in s. Raise it if the speed is reset while coasting.",
        min = "0.05",
        max = "5")
    double stillTime() default 0.25;

    @AttributeDefinition(
        description = "The standard deviation of the tilt's wander, in degrees.",
        min = "0.001",
        max = "10")
    double wanderDeg() default 0.15;

    @AttributeDefinition(description = "How long the wander is correlated, in s.", min = "0.1")
    double wanderTime() default 5;

    @AttributeDefinition(
        description = "Whether a magnetometer is levelled by the tilt at the last standstill.")
    boolean compensateTilt() default true;

    @AttributeDefinition(
        description = "There is no estimate once either sensor has been silent this long, in s.",
        min = "0.05",
        max = "5")
    double timeout() default 0.5;
  }

  @Override
  public Description describe() {
    return Description.of("inertial", "Integrates an accelerometer, and steers by a compass.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.ACCELERATION)
        .needsAnyOf(Kinds.HEADING, Kinds.MAGNETIC_FIELD);
  }

  @Override
  public Estimator create(Context context) {
    return new Inertial(context.vehicle());
  }
}
