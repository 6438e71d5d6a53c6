package dev.underway.api.plugin;

import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import java.util.List;
import java.util.Optional;

/**
 * What a cycle has to tell the drivers besides its command.
 *
 * @param time the cycle's, in s
 * @param measurements its inputs, from every device
 * @param estimate the one that it drove by
 * @param messages what the plugins in control have sent
 */
public record Bulletin(
    double time,
    List<Measurement> measurements,
    Optional<Estimate> estimate,
    List<Message> messages) {
  public Bulletin {
    measurements = List.copyOf(measurements);
    messages = List.copyOf(messages);
  }
}
