package dev.underway.kernel.cycle;

import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Instance;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;
import java.util.Optional;

/** The controller's slot. */
record ControllerRole(Vehicle vehicle) implements Role<Command> {
  @Override
  public Slot slot() {
    return Slot.CONTROLLER;
  }

  @Override
  public Instance create(Described plugin, Context context) {
    return ((Controller.Plugin) plugin).create(context);
  }

  @Override
  public boolean isAsked(Description plugin, Question question) {
    Reference.Kind kind = question.reference().kind();
    return kind != Reference.Kind.HALT && plugin.references().contains(kind);
  }

  @Override
  public Optional<Command> ask(
      Instance instance,
      Description plugin,
      Cycle cycle,
      Question question,
      Optional<Command> previous) {
    Estimate estimate = question.estimate().orElseThrow();
    Command answer =
        Role.notNull(((Controller) instance).step(cycle, estimate, question.reference()));
    Role.checkMotion(vehicle.kinematics().motion(answer), vehicle.limits());
    return Optional.of(answer);
  }
}
