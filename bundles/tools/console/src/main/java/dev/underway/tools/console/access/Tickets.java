package dev.underway.tools.console.access;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Lets a browser open one path, once and soon. It cannot add a header when it opens a report or
 * saves a file, and a link's own token must stay out of its history.
 */
public final class Tickets {
  private static final Duration LIFE = Duration.ofMinutes(1);
  private static final int MOST = 256;

  private record Ticket(Links.Link link, String path, long issued) {}

  private final Map<String, Ticket> open = new LinkedHashMap<>();
  private final LongSupplier nanos;

  public Tickets(LongSupplier nanos) {
    this.nanos = nanos;
  }

  public synchronized String issue(Links.Link link, String path) {
    if (open.size() >= MOST) {
      open.remove(open.keySet().iterator().next());
    }
    String ticket = Links.newToken();
    open.put(ticket, new Ticket(link, path, nanos.getAsLong()));
    return ticket;
  }

  /** The link that a ticket was issued to. */
  public synchronized Optional<Links.Link> redeem(String ticket, String path) {
    return Optional.ofNullable(open.remove(ticket))
        .filter(it -> it.path().equals(path) && nanos.getAsLong() - it.issued() < LIFE.toNanos())
        .map(Ticket::link);
  }
}
