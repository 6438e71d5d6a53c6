package dev.underway.tools.runner;

import dev.underway.api.operations.Event;
import dev.underway.api.plugin.Health;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Picks out of each cycle what a person should hear: its events, and what the guard does. */
final class News {
  /** Every run waits this long for its first estimate, in s, which is no news. */
  static final double START_UP = 1;

  private final Set<String> ailing = new HashSet<>();
  private String restraint = "";

  /** The lines for one cycle. In a replay nothing drives, so the guard is left out. */
  List<String> of(Plan plan, Frame frame) {
    List<String> news = new ArrayList<>();
    for (Event event : frame.record().events()) {
      if (isNews(event, frame)) {
        news.add(event.message());
      }
    }
    String reason = frame.record().restraint();
    // A reason whose figures change is still the same reason.
    String kind = reason.isEmpty() ? "" : reason.replaceAll("[-\\d.]+", "#");
    if (!plan.isReplay() && frame.time() >= START_UP && !kind.equals(restraint)) {
      restraint = kind;
      news.add(reason.isEmpty() ? "guard: free to drive" : "guard: " + reason);
    }
    return news.stream().map(line -> Words.stamped(frame.time(), line)).toList();
  }

  private boolean isNews(Event event, Frame frame) {
    if (event instanceof Event.DeviceChange change) {
      if (change.health().state() == Health.State.ONLINE) {
        return ailing.remove(change.device());
      }
      ailing.add(change.device());
    }
    return !(event instanceof Event.Swap swap && Swaps.isFirstChoice(swap, frame));
  }
}
