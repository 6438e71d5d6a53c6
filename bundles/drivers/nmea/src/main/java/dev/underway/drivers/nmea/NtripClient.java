package dev.underway.drivers.nmea;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Corrections from an NTRIP caster. It backs off, since casters ban clients that hammer them. */
final class NtripClient implements Corrections {
  private static final int FIRST_RETRY_SECONDS = 1;
  private static final int LONGEST_RETRY_SECONDS = 16;
  private static final int RETRY_AFTER_REFUSAL_SECONDS = 30;

  private final Caster caster;
  private final double ggaInterval;
  private final ScheduledExecutorService threads =
      Executors.newScheduledThreadPool(2, NtripClient::daemon);
  private volatile Optional<Fix> fix = Optional.empty();
  private volatile Optional<String> trouble;
  private volatile Socket socket = new Socket();
  private volatile boolean streaming;
  private int retrySeconds = FIRST_RETRY_SECONDS;

  /** With the time between reports of the position in s, or zero to keep it private. */
  NtripClient(Caster caster, double ggaInterval) {
    this.caster = caster;
    this.ggaInterval = ggaInterval;
    trouble = Optional.of("connecting to " + caster);
  }

  @Override
  public void start(Consumer<byte[]> receiver) {
    threads.execute(() -> keepStreaming(receiver));
    if (ggaInterval > 0) {
      long millis = (long) Math.ceil(ggaInterval * 1000);
      var unused =
          threads.scheduleWithFixedDelay(this::upload, millis, millis, TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public synchronized void locate(Fix newFix) {
    if (ggaInterval > 0 && !threads.isShutdown()) {
      boolean first = fix.isEmpty();
      fix = Optional.of(newFix);
      if (first) {
        threads.execute(this::upload);
      }
    }
  }

  @Override
  public Optional<String> trouble() {
    return trouble;
  }

  @Override
  public synchronized void close() {
    threads.shutdownNow();
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // It is closed all the same.
    }
  }

  private void keepStreaming(Consumer<byte[]> receiver) {
    try {
      while (!threads.isShutdown()) {
        try {
          stream(receiver);
        } catch (IOException e) {
          trouble = Optional.of(caster + ": " + explain(e));
          boolean refused = e instanceof NtripReply.Refusal;
          TimeUnit.SECONDS.sleep(refused ? RETRY_AFTER_REFUSAL_SECONDS : retrySeconds);
          retrySeconds = Math.min(2 * retrySeconds, LONGEST_RETRY_SECONDS);
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void stream(Consumer<byte[]> receiver) throws IOException {
    try (Socket next = new Socket()) {
      socket = next;
      if (threads.isShutdown()) {
        return;
      }
      next.setSoTimeout(SILENCE * 1000);
      next.connect(new InetSocketAddress(caster.host, caster.port), SILENCE * 1000);
      next.getOutputStream().write(caster.request(fix));
      NtripReply reply = NtripReply.read(new BufferedInputStream(next.getInputStream()));
      streaming = true;
      upload();
      while (!threads.isShutdown()) {
        receiver.accept(reply.next());
        trouble = Optional.empty();
        retrySeconds = FIRST_RETRY_SECONDS;
      }
    } finally {
      streaming = false;
    }
  }

  private void upload() {
    Optional<Fix> latest = fix;
    if (streaming && latest.isPresent()) {
      try {
        socket.getOutputStream().write((Caster.gga(latest.get()) + "\r\n").getBytes(US_ASCII));
      } catch (IOException broken) {
        // The reading side notices too, and connects again.
      }
    }
  }

  private static String explain(IOException failure) {
    if (failure instanceof SocketTimeoutException) {
      return "it is silent for over " + SILENCE + " s";
    }
    return failure instanceof UnknownHostException
        ? "the host is unknown"
        : String.valueOf(failure.getMessage());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ntrip");
    thread.setDaemon(true);
    return thread;
  }
}
