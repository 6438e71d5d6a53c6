package dev.underway.drivers.serial.link;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one port open for the devices that name it. It stays open for a moment after the last has
 * gone, so that a driver is replaced without the reset that opening gives many boards.
 */
final class Port implements Session.Carrier {
  private static final long TICK_NANOS = 10_000_000;
  private static final long RETRY_NANOS = 200_000_000;
  private static final long LINGER_NANOS = 1_000_000_000;

  /** In s. Sooner, and a board that resets on opening would never get past its boot loader. */
  private static final double LEAST_SILENCE_TO_REOPEN = 3;

  private record User(Session<?> session, Optional<Capture> capture) {}

  private final String name;
  private final List<Transport> transports;
  private final List<User> users = new CopyOnWriteArrayList<>();
  private volatile @Nullable Thread keeper;
  private volatile @Nullable Pump pump;
  private volatile int baud;
  private long lastUsed;
  private boolean lingers = true;

  Port(String name, List<Transport> transports) {
    this.name = name;
    this.transports = transports;
  }

  /**
   * Adds a device.
   *
   * @throws RefusedException if it cannot share the port with those that have it
   */
  synchronized void join(Session<?> session) {
    for (User user : users) {
      if (user.session().isEarlierRunOf(session)) {
        leave(user.session());
      } else {
        checkSharing(user.session(), session.settings());
      }
    }
    String file = session.settings().capture();
    users.add(new User(session, file.isEmpty() ? Optional.empty() : Optional.of(Capture.to(file))));
    baud = session.settings().baud();
    if (keeper == null) {
      keeper = Daemons.start(name, this::keep);
    }
    look();
  }

  @Override
  public void wake() {
    Pump current = pump;
    if (current != null) {
      current.wake();
    }
  }

  @Override
  public void release(Session<?> session) {
    Pump current = pump;
    if (current != null) {
      current.flush();
    }
    leave(session);
  }

  /** Has the keeper look at once at what has changed. */
  void look() {
    LockSupport.unpark(keeper);
  }

  synchronized void stopLingering() {
    lingers = false;
    look();
  }

  void awaitIfUnused() {
    Thread current = keeper;
    if (current != null && users.isEmpty()) {
      Daemons.await(current);
    }
  }

  boolean hasEnded() {
    return keeper == null;
  }

  private void checkSharing(Session<?> holder, PortSettings wanted) {
    PortSettings held = holder.settings();
    String taken = name + " is the port of " + holder.deviceName();
    if (held.share().isEmpty() || wanted.share().isEmpty()) {
      throw new RefusedException(taken + " already");
    } else if (held.share().equals(wanted.share())) {
      throw new RefusedException(taken + " too, and both are " + held.share());
    } else if (held.baud() != wanted.baud()) {
      throw new RefusedException(taken + " too, whose baud is " + held.baud());
    }
  }

  private void leave(Session<?> session) {
    List<User> leaving = users.stream().filter(it -> it.session().equals(session)).toList();
    synchronized (this) {
      users.removeAll(leaving);
      lastUsed = System.nanoTime();
    }
    leaving.forEach(user -> user.capture().ifPresent(Capture::close));
  }

  private synchronized boolean isWanted() {
    return !users.isEmpty() || (lingers && System.nanoTime() - lastUsed < LINGER_NANOS);
  }

  /** Decides under the lock, so that a device that joins now either is seen or starts a keeper. */
  private synchronized boolean carriesOn() {
    if (users.isEmpty()) {
      keeper = null;
    }
    return keeper != null;
  }

  private void keep() {
    while (carriesOn()) {
      Optional<String> failure = connectAndServe();
      sessions().forEach(session -> session.disconnected(failure));
      if (failure.isPresent() && !users.isEmpty()) {
        LockSupport.parkNanos(RETRY_NANOS);
      }
    }
  }

  /** Runs one connection to its end, and says what went wrong with it. */
  private Optional<String> connectAndServe() {
    try {
      Transport transport =
          transports.stream()
              .filter(it -> it.serves(name))
              .findFirst()
              .orElseThrow(() -> new IOException("no installed bundle provides ports like it"));
      int openedAt = baud;
      try (Pump running = new Pump(name, transport.open(name, openedAt), openedAt)) {
        pump = running;
        running.start(this::distribute, this::sessions);
        while (isWanted() && baud == openedAt && transports.contains(transport) && !isSilent()) {
          check(running);
          sessions().forEach(Session::tend);
          LockSupport.parkNanos(TICK_NANOS);
        }
      } finally {
        pump = null;
      }
      return Optional.empty();
    } catch (IOException | RuntimeException | LinkageError e) {
      return Optional.of(name + ": " + (e instanceof IOException ? e.getMessage() : e));
    }
  }

  /** Tells the devices at once, since closing a port that has vanished may take seconds. */
  private void check(Pump running) throws IOException {
    try {
      running.check();
    } catch (IOException e) {
      sessions().forEach(it -> it.disconnected(Optional.of(name + ": " + e.getMessage())));
      throw e;
    }
  }

  /** One silent device on a shared port must not cut off the others. */
  private boolean isSilent() {
    List<Session<?>> sessions = sessions();
    return !sessions.isEmpty()
        && sessions.stream().allMatch(it -> it.isSilentFor(LEAST_SILENCE_TO_REOPEN));
  }

  private void distribute(byte[] bytes) {
    for (User user : users) {
      user.session().received(bytes);
      user.capture().ifPresent(capture -> capture.add(bytes));
    }
  }

  private List<Session<?>> sessions() {
    return users.stream().<Session<?>>map(User::session).toList();
  }
}
