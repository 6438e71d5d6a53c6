package dev.underway.protocols.mavlink;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.Serial;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves bytes between the links and the rover, on one thread that waits for no station. */
final class Server implements Protocol {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final long TICK_MILLIS = 10;

  private final ProtocolContext context;
  private final Rover rover;
  private final Selector selector;
  private final List<Medium> media = new ArrayList<>();
  private final Thread thread = new Thread(this::run, "underway-mavlink");
  private volatile boolean closed;
  private boolean complained;

  /** A way to reach stations. */
  interface Medium {
    /** Hands the rover what has come, but no more than leaves time for the rest. */
    void poll() throws IOException;

    void close() throws IOException;
  }

  private Server(ProtocolContext context, Config config) {
    this.context = context;
    try {
      selector = Selector.open();
    } catch (IOException e) {
      throw new RefusedException("cannot wait for packets: " + e.getMessage(), e);
    }
    rover =
        new Rover(
            context.operations(), config, () -> System.nanoTime() / 1e9, InstantSource.system());
  }

  /** Returns once it is listening. */
  static Server start(ProtocolContext context, Serial serial) {
    Config config = context.parameters(Config.class);
    boolean udp = config.port() != 0 || !config.station().isBlank();
    if (!udp && config.serial().isBlank()) {
      throw new RefusedException("it needs mavlink.port, mavlink.station or mavlink.serial");
    }
    Server server = new Server(context, config);
    try {
      if (udp) {
        server.media.add(Udp.open(config, server.rover, server.selector));
      }
      if (!config.serial().isBlank()) {
        server.media.add(new Radio(context, serial, server.rover));
      }
    } catch (RuntimeException e) {
      server.free();
      throw e;
    }
    server.thread.setDaemon(true);
    server.thread.start();
    return server;
  }

  /** Returns once the ports are free again. The vehicle goes on as it was. */
  @Override
  public void close() {
    closed = true;
    selector.wakeup();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    Operations.Subscription subscription = context.operations().observe(rover::watch);
    try (subscription) {
      // The mode is not settled before the first cycle, so packets wait until then.
      while (!closed && context.operations().status().last().isEmpty()) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
      }
      while (!closed) {
        serve();
      }
    } finally {
      free();
    }
  }

  /** Once its jar has been replaced, a class of the library that was not needed yet is gone. */
  private void serve() {
    try {
      selector.select(ready -> {}, TICK_MILLIS);
      for (Medium medium : media) {
        medium.poll();
      }
      rover.tick();
      context.clients(rover.stations().inTouch());
    } catch (IOException | RuntimeException | LinkageError e) {
      if (!complained) {
        LOG.error("A MAVLink message was lost to a fault; further ones are not logged", e);
      }
      complained = true;
    }
  }

  private void free() {
    try (selector) {
      for (Medium medium : media) {
        medium.close();
      }
    } catch (IOException e) {
      LOG.warn("A MAVLink port could not be closed", e);
    }
  }
}
