package dev.underway.tools.console.live;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.keys.Secrets;
import dev.underway.keys.User;
import dev.underway.tools.console.json.Json;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A vehicle's latest events, numbered so that a client can ask for those it lacks. */
public final class EventLog {
  private static final int MOST = 500;
  private static final int LONGEST_MESSAGE = 2000;

  private record Entry(long id, double time, String kind, String message) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long lastId;
  private double time;
  private String restraint = "";

  /** Adds a line at the time of the last cycle. */
  public synchronized void add(String kind, String message) {
    if (entries.size() == MOST) {
      entries.removeFirst();
    }
    String shown = message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
    entries.add(new Entry(++lastId, time, kind, shown));
  }

  /** Those with a higher id, oldest first, as a user may see them. */
  public synchronized List<Json> after(long id, User user) {
    return entries.stream()
        .filter(it -> it.id() > id)
        .map(
            it ->
                Json.of("id", it.id())
                    .and("time", it.time())
                    .and("kind", it.kind())
                    .and("message", Secrets.text(user, it.message())))
        .toList();
  }

  synchronized long lastId() {
    return lastId;
  }

  synchronized void see(CycleRecord record) {
    time = record.time();
    record.events().forEach(event -> add(kind(event), event.message()));
    String reason = record.restraint();
    // A reason whose figures change is still the same reason.
    String gist = reason.isEmpty() ? "" : reason.replaceAll("[-\\d.]+", "#");
    if (!gist.equals(restraint)) {
      restraint = gist;
      add("guard", reason.isEmpty() ? "free to drive" : reason);
    }
  }

  private static String kind(Event event) {
    if (event instanceof Event.Swap) {
      return "swap";
    } else if (event instanceof Event.Fault) {
      return "fault";
    } else if (event instanceof Event.ParameterChange) {
      return "parameter";
    }
    return event instanceof Event.DeviceChange ? "device" : "notice";
  }
}
