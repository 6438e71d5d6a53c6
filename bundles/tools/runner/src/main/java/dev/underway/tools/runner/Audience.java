package dev.underway.tools.runner;

import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import java.util.List;
import java.util.Optional;

/** Whoever is told how a run goes. */
interface Audience {
  /** Which of a run's vehicles it attends to, as an index. It may refuse them. */
  default int subject(List<String> vehicles) {
    return 0;
  }

  /** Something has happened on another vehicle. Any thread may call it. */
  default void overhear(Plan other, double time, Event event) {}

  /** Once the vehicle is made, and before any result is written. It may refuse the plan. */
  default void meet(Plan plan, Operations vehicle) {}

  /** Its own reason to end the run now. It is asked on the control path. */
  default Optional<Ending> ending() {
    return Optional.empty();
  }

  /** Before the first cycle. */
  void begin(Plan plan);

  /** After each cycle, and in real time off the control path. */
  void see(Plan plan, Frame frame);

  /** After the vehicle has stopped and the results are written. */
  void end(Summary summary);

  /** Something went wrong that is no event of a cycle. */
  void complain(String message);
}
