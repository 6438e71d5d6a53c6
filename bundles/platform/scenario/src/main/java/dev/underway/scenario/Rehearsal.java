package dev.underway.scenario;

import dev.underway.kernel.Setting;
import java.util.Map;

/**
 * A scenario for hardware, and a world that stands in for the hardware.
 *
 * @param simulation starts on the route's first point, facing along it
 * @param flaws what the world gives the devices, keyed {@code device.parameter}
 */
public record Rehearsal(
    Scenario scenario, Scenario.Simulation simulation, Map<String, Setting> flaws) {}
