package dev.underway.tools.runner;

import dev.underway.api.operations.Event;

/**
 * The audience of a vehicle that the real audience does not attend to. It passes on only events and
 * trouble.
 */
record Bystander(Audience audience) implements Audience {
  @Override
  public void begin(Plan plan) {}

  @Override
  public void see(Plan plan, Frame frame) {
    for (Event event : frame.record().events()) {
      audience.overhear(plan, frame.time(), event);
    }
  }

  @Override
  public void end(Summary summary) {}

  @Override
  public void complain(String message) {
    audience.complain(message);
  }
}
