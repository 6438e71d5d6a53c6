package dev.underway.simulation.world;

/** Physics whose sides take a duty from −1 to 1, and have an encoder each. */
public interface DutyDriven extends Physics {
  /** The wheels' stated radius, in m. */
  double wheelRadius();

  /** How many edges an encoder counts in one turn of its wheel. */
  int edges();

  /** What a side's encoder has counted since the start, in m. */
  default double counted(Truth truth, Actuator side) {
    double edge = 2 * Math.PI * wheelRadius() / edges();
    return edge
        * Math.rint((side == Actuator.LEFT ? truth.leftTravel() : truth.rightTravel()) / edge);
  }
}
