package dev.underway.kernel.cycle;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * What one step of a plugin gives besides its answer. It counts only if the step succeeds in
 * control.
 */
final class Outbox {
  private static final int MOST_SIGNALS = 256;
  private static final int MOST_MESSAGES = 32;

  final List<CycleRecord.Signal> signals = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();

  void add(CycleRecord.Signal signal) {
    if (signals.size() == MOST_SIGNALS) {
      throw new RefusedException("gave over " + MOST_SIGNALS + " signals in one cycle");
    }
    signals.add(signal);
  }

  void add(Message message) {
    if (messages.size() == MOST_MESSAGES) {
      throw new RefusedException("sent over " + MOST_MESSAGES + " messages in one cycle");
    }
    messages.add(requireNonNull(message, "message"));
  }
}
