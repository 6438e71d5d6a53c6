package dev.underway.tools.ssh;

import dev.underway.api.RefusedException;
import dev.underway.keys.User;
import dev.underway.tools.shell.remote.Visitor;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.util.buffer.Buffer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stays with one connection, and ends it when its key is revoked or its client has gone. TCP alone
 * would take minutes to notice a lost radio link, and a {@code drive} would go on meanwhile.
 */
final class Escort implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(Escort.class);
  private static final String PING = "keepalive@openssh.com";
  private static final Duration LOOK = Duration.ofMillis(250);
  private static final Duration ABSENT = Duration.ofMillis(1500);
  private static final Duration GONE = Duration.ofSeconds(30);

  private final Session session;
  private final Supplier<User> user;
  private volatile long answered = System.nanoTime();
  private volatile boolean waiting;

  Escort(Session session, Supplier<User> user) {
    this.session = session;
    this.user = user;
  }

  Visitor visitor(BooleanSupplier channelOpen) {
    return new Visitor(user, () -> channelOpen.getAsBoolean() && isHeardWithin(ABSENT));
  }

  @Override
  public void run() {
    try {
      LOG.info("{} is in, from {}", user.get().name(), session.getRemoteAddress());
      while (session.isOpen() && isHeardWithin(GONE)) {
        Thread.sleep(LOOK.toMillis());
        var unused = user.get();
        ping();
      }
    } catch (RefusedException revoked) {
      dismiss(String.valueOf(revoked.getMessage()));
    } catch (IOException | InterruptedException e) {
      LOG.debug("an SSH session has ended: {}", e.toString());
    } finally {
      var unused = session.close(true);
    }
  }

  private boolean isHeardWithin(Duration limit) {
    return System.nanoTime() - answered < limit.toNanos();
  }

  private void ping() throws IOException {
    if (!waiting) {
      waiting = true;
      Buffer request = session.createBuffer(SshConstants.SSH_MSG_GLOBAL_REQUEST);
      request.putString(PING);
      request.putBoolean(true);
      var unused =
          session.request(
              request,
              PING,
              (answer, content) -> {
                answered = System.nanoTime();
                waiting = false;
              });
    }
  }

  private void dismiss(String reason) {
    try {
      session.disconnect(SshConstants.SSH2_DISCONNECT_BY_APPLICATION, reason);
      Thread.sleep(LOOK.toMillis());
    } catch (IOException | InterruptedException e) {
      LOG.debug("could not say goodbye: {}", e.toString());
    }
  }
}
