package dev.underway.tools.console.access;

import dev.underway.api.RefusedException;
import dev.underway.keys.Role;
import dev.underway.keys.User;
import dev.underway.tools.console.json.Problem;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Finds out who is calling, and holds them to their role and their rate. */
public final class Gate {
  private static final int BURST = 400;
  private static final int PER_SECOND = 100;
  private static final int STRANGERS_BURST = 100;
  private static final int STRANGERS_PER_SECOND = 5;
  private static final String BEARER = "Bearer ";

  private final Links links;
  private final Tickets tickets;
  private final Throttle users;
  private final Throttle strangers;

  public Gate(Links links, Tickets tickets, LongSupplier nanos) {
    this.links = links;
    this.tickets = tickets;
    users = new Throttle(BURST, PER_SECOND, nanos);
    strangers = new Throttle(STRANGERS_BURST, STRANGERS_PER_SECOND, nanos);
  }

  /** The link whose token is in an Authorization header. */
  public Optional<Links.Link> bearer(String header) {
    return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? links.identify(header.substring(BEARER.length()).strip())
        : Optional.empty();
  }

  /** The link behind a ticket, unless that has been revoked since. */
  public Optional<Links.Link> ticketHolder(String ticket, String path) {
    return tickets.redeem(ticket, path).filter(links::isValid);
  }

  /** The answer to a caller with no link. However many come, they keep out nobody who has one. */
  public Problem stranger(String address) {
    return strangers.admits(address)
        ? new Problem(
            Problem.UNAUTHORIZED, "this needs the token of a link; the launcher prints one")
        : new Problem(Problem.TOO_MANY, "too many requests without a valid token");
  }

  /** Counts a request against a link at an address. */
  public void count(Links.Link link, String address) {
    if (!users.admits(link.user().name() + " " + address)) {
      throw new Problem(Problem.TOO_MANY, "over the limit of " + PER_SECOND + " requests a second");
    }
  }

  public static void require(User user, Role role, String what) {
    try {
      user.require(role, what);
    } catch (RefusedException refusal) {
      throw new Problem(Problem.FORBIDDEN, refusal);
    }
  }
}
