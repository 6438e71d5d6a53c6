package dev.underway.recorder;

import dev.underway.api.operations.PluginId;
import dev.underway.kernel.VehicleSetup;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What was known of a run before its first cycle.
 *
 * @param name of the scenario or the log
 * @param release the version of Underway
 * @param started on the wall clock, for a run in real time; empty in lockstep
 * @param period the usual time between cycles, in s
 * @param plugins every plugin that was installed
 */
public record Header(
    String name,
    String release,
    Optional<Instant> started,
    double period,
    long seed,
    VehicleSetup setup,
    List<PluginId> plugins,
    Ground ground) {
  public Header {
    plugins = List.copyOf(plugins);
  }

  public boolean isRealTime() {
    return started.isPresent();
  }

  /** A time in s on the vehicle's clock, as MCAP has it. In lockstep that starts in 1970. */
  Instant instant(double time) {
    return started.orElse(Instant.EPOCH).plusNanos(Math.max(0, Math.round(time * 1e9)));
  }
}
