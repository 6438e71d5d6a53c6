package dev.underway.kernel.cycle;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The kernel's own parameters. */
@ObjectClassDefinition(pid = "kernel")
public @interface KernelConfig {
  @AttributeDefinition(
      description = "How long a chosen plugin runs as a shadow before it takes control, in s",
      min = "0",
      max = "600")
  double warmUp() default 1;

  @AttributeDefinition(
      description = "How fast a difference in pose is shed after a swap, in m/s and in rad/s",
      min = "0.01",
      max = "100")
  double poseBlend() default 0.2;

  @AttributeDefinition(
      description = "How fast a difference in command is shed after a swap, in m/s² and in rad/s²",
      min = "0.1",
      max = "1000")
  double commandBlend() default 2;

  @AttributeDefinition(
      description =
          "When a plugin counts as hung while nothing is at risk (in lockstep, as a shadow, or being"
              + " made), in s on the wall clock",
      min = "0.05",
      max = "86400")
  double hangLimit() default 5;

  @AttributeDefinition(
      description =
          "Whether lockstep also records each slot's time per cycle, as real time does; such signals differ from run to run")
  boolean timePlugins() default false;
}
