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

  @AttributeDefinition(
      description =
          "Whether to brake for what scanners and sonars see and for vehicles heard by radio")
  boolean stopForObstacles() default true;

  @AttributeDefinition(
      description = "The room kept between the footprint and an obstacle, in m",
      min = "0.02",
      max = "2")
  double obstacleMargin() default 0.05;

  @AttributeDefinition(
      description = "How long the motors take to act on a command, beyond the period, in s",
      min = "0",
      max = "1")
  double reactionTime() default 0.1;

  @AttributeDefinition(description = "The highest speed while calibrating, in m/s", min = "0.05")
  double calibrationSpeed() default 1;

  @AttributeDefinition(
      description = "Auto waits when no good fix has come for this long, in s; 0 needs no fix",
      min = "0")
  double fixTimeout() default 0;

  @AttributeDefinition(
      description = "The standard deviation of a good fix, at most, in m",
      min = "0")
  double fixSigma() default 0.05;

  @AttributeDefinition(
      description = "Auto waits while the route is farther away than this, in m; 0 never",
      min = "0")
  double maxRouteDistance() default 0;

  @AttributeDefinition(
      description = "Auto waits when no operator has been heard for this long, in s; 0 needs none",
      min = "0")
  double operatorTimeout() default 0;

  @AttributeDefinition(
      description = "Auto waits while fewer other vehicles than this tell by radio where they are",
      min = "0")
  int minNeighbours() default 0;

  @AttributeDefinition(
      description = "Auto ends below this battery voltage, in V; 0 never",
      min = "0")
  double minVoltage() default 0;

  @AttributeDefinition(
      description = "Auto ends below this share of the battery's charge; 0 never",
      min = "0",
      max = "1")
  double minCharge() default 0.1;

  @AttributeDefinition(
      description = "Auto ends after driving for this long without moving, in s; 0 never",
      min = "0")
  double stuckTime() default 3;

  @AttributeDefinition(
      description = "Whether a pressed bumper ends auto, and allows only backing off")
  boolean stopOnBumper() default true;

  @AttributeDefinition(
      description = "Auto waits while more than this share of the recent cycles is missed; 1 never",
      min = "0.05",
      max = "1")
  double maxMissedShare() default 0.3;
}
