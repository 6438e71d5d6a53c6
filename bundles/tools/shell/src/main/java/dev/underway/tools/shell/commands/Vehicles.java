package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import java.util.List;

/** The vehicles of this process, and the one that a session is addressing. */
public final class Vehicles {
  private final List<Operations> running;
  private volatile String choice = "";

  /** Takes a live list, which changes as vehicles come and go. */
  public Vehicles(List<Operations> running) {
    this.running = running;
  }

  /** Tells each vehicle that an operator is in touch. */
  public void heartbeat() {
    running.forEach(Operations::heartbeat);
  }

  List<Operations> all() {
    List<Operations> now = List.copyOf(running);
    if (now.isEmpty()) {
      throw new RefusedException("the vehicle is not ready: it is still starting, or has finished");
    }
    return now;
  }

  /** The one that was chosen, or the only one. */
  Operations chosen() {
    List<Operations> all = all();
    if (!choice.isEmpty()) {
      return named(choice);
    }
    if (all.size() > 1) {
      throw new RefusedException(
          "choose a vehicle first, with 'vehicle NAME': " + String.join(", ", names()));
    }
    return all.get(0);
  }

  /** For a mere look, as by a script that waits for the run to start. */
  Operations chosenOrFirst() {
    return choice.isEmpty() ? all().get(0) : chosen();
  }

  void choose(String name) {
    choice = named(name).vehicle().name();
  }

  List<String> names() {
    return all().stream().map(each -> each.vehicle().name()).toList();
  }

  private Operations named(String name) {
    return all().stream()
        .filter(each -> each.vehicle().name().equals(name))
        .findFirst()
        .orElseThrow(() -> RefusedException.unknown("vehicle", name, names()));
  }
}
