package dev.underway.api.plugin;

import dev.underway.api.guidance.Progress;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import java.util.Optional;

/**
 * The state of the vehicle that an instance starts from.
 *
 * @param estimate the last good one, not blended; at the start of a run, the pose that the user
 *     stated, if any
 * @param command the last that the guard sent
 */
public record Handover(Optional<Estimate> estimate, Progress progress, Command command) {}
