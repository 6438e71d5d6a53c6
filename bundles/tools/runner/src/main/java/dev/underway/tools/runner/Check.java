package dev.underway.tools.runner;

import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Health;
import dev.underway.kernel.Kernel;
import dev.underway.kernel.Run;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Cycles a vehicle under its emergency stop, and listens to its devices. */
final class Check {
  /** In s: how long devices get to come online, and how long they are then listened to. */
  private static final double CONNECTING = 5;

  private static final double LISTENING = 3;

  /** The first cycles of a process are irregular, so listening begins no sooner, in s. */
  private static final double WARM_UP = 1;

  private final Plan plan;
  private final Terminal terminal;
  private final BooleanSupplier interrupted;
  private final Readings readings = new Readings();
  private double since = Double.NaN;
  private double listened;
  private boolean cutShort;

  Check(Plan plan, Terminal terminal, BooleanSupplier interrupted) {
    this.plan = plan;
    this.terminal = terminal;
    this.interrupted = interrupted;
  }

  Outcome on(Kernel kernel) {
    try (Run run = kernel.prepare(List.of(plan.setup()), plan.pace(), plan.seed())) {
      Operations vehicle = run.vehicles().get(0);
      var unused = vehicle.stop("this is only a check");
      terminal.err().println("Listening to the devices of " + plan.name() + ". Nothing will move.");
      run.until(record -> isOver(record, vehicle.status()));
      if (cutShort) {
        terminal.err().println("underway: the check was interrupted");
        return Outcome.FAILED;
      }
      return new CheckReport(plan, vehicle, readings, listened).print(terminal);
    }
  }

  private boolean isOver(CycleRecord record, Status status) {
    // Whoever releases the stop, from a shell for one, ends the check before anything can move.
    boolean released = record.number() > 0 && status.emergencyStop().isEmpty();
    cutShort = interrupted.getAsBoolean() || released || record.mode() != Mode.HOLD;
    if (Double.isNaN(since)) {
      boolean ready =
          record.time() >= WARM_UP && status.devices().stream().allMatch(Check::isOnline);
      since = ready || record.time() >= CONNECTING ? record.time() : since;
      return cutShort;
    }
    record.measurements().forEach(readings::add);
    listened = record.time() - since;
    return cutShort || listened >= (plan.timed() ? LISTENING : plan.duration().orElse(LISTENING));
  }

  private static boolean isOnline(Status.DeviceStatus device) {
    return device.health().state() == Health.State.ONLINE;
  }
}
