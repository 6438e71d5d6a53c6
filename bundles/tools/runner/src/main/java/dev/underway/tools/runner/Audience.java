package dev.underway.tools.runner;

/** Whoever is told how a run goes. */
interface Audience {
  /** Before the first cycle. */
  void begin(Plan plan);

  /** After each cycle, and in real time off the control path. */
  void see(Plan plan, Frame frame);

  /** After the vehicle has stopped and the results are written. */
  void end(Summary summary);

  /** Something went wrong that is no event of a cycle. */
  void complain(String message);
}
