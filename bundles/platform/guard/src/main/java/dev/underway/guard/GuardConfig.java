package dev.underway.guard;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The guard's parameters. */
@ObjectClassDefinition(pid = "guard")
public @interface GuardConfig {
  @AttributeDefinition(
      description = "Auto stops while the position's standard deviation is above this, in m",
      min = "0.001")
  double maxUncertainty() default 1;

  @AttributeDefinition(
      description = "Auto stops while the estimate is older than this, in s",
      min = "0.01",
      max = "60")
  double maxEstimateAge() default 0.5;

  @AttributeDefinition(
      description = "Manual driving stops when no command has come for this long, in s",
      min = "0.02",
      max = "5")
  double manualTimeout() default 0.3;

  @AttributeDefinition(
      description = "The room kept between the footprint and the fence or a keep-out zone, in m",
      min = "0",
      max = "100")
  double fenceMargin() default 0.1;

  @AttributeDefinition(description = "The highest speed while calibrating, in m/s", min = "0.05")
  double calibrationSpeed() default 1;
}
