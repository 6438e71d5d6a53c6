package org.example.bearing;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;

/** Follows the log on a thread of its own, since the cycle must never wait for a file. */
final class CameraDriver implements Driver {
  private static final long LOOK_MILLIS = 20;

  private final DriverContext context;
  private final Numbers variance;
  private final double pluggedIn;
  private final Queue<Sighting> coming =
      new PriorityBlockingQueue<>(64, Comparator.comparingDouble(Sighting::time));
  private final Thread follower;

  /** Reads what the log holds already, so that a finished one plays the same way every time. */
  CameraDriver(DriverContext context, Path file, double sigma) throws IOException {
    this.context = context;
    variance = Numbers.of(sigma * sigma);
    pluggedIn = context.now();
    SightingLog log = new SightingLog(file);
    try {
      readMore(log);
    } catch (IOException | RefusedException unreadable) {
      log.close();
      throw unreadable;
    }
    context.report(Health.ONLINE);
    follower = new Thread(() -> follow(log), "camera");
    follower.start();
  }

  @Override
  public void poll(double time) {
    while (!coming.isEmpty() && coming.element().time() <= time) {
      Sighting seen = coming.remove();
      Numbers angle = Numbers.of(seen.angle());
      context.publish(
          Measurement.from(context.device(), CameraAngleModel.KIND, seen.time(), angle, variance)
              .about(seen.landmark()));
    }
  }

  @Override
  public void close() {
    follower.interrupt();
  }

  private void follow(SightingLog log) {
    try (log) {
      while (true) {
        Thread.sleep(LOOK_MILLIS);
        readMore(log);
      }
    } catch (IOException | RefusedException | InterruptedException ended) {
      context.report(Health.failed(ended.getMessage()));
    }
  }

  /** A camera that is plugged in during a drive has seen nothing of what came before. */
  private void readMore(SightingLog log) throws IOException {
    log.readMore().stream().filter(seen -> seen.time() > pluggedIn).forEach(coming::add);
  }
}
