package dev.underway.drivers.serial.link;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Decoder;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One device's use of a port: its codec, its health and what it has to send. It has no thread and
 * does no I/O, so a test can drive it just as a port does.
 */
public final class Session<M> implements Link {
  private static final byte[] NOTHING = {};

  /** How long a driver's exception shows in the device's health, in s. */
  private static final double FAULT_SECONDS = 5;

  /** What a session needs of its port. */
  public interface Carrier {
    /** Something waits to be written. It must not block. */
    void wake();

    /** Writes what the session has left, and lets go of it. */
    void release(Session<?> session);
  }

  private final DriverContext context;
  private final PortSettings settings;
  private final Supplier<Codec<M>> codecs;
  private final Handler<M> handler;
  private final Carrier carrier;
  private final DoubleSupplier clock;
  private final byte[] setup;
  private final Outbox outbox = new Outbox();

  private @Nullable Codec<M> codec;
  private @Nullable Health trouble;
  private Health fault = Health.ONLINE;
  private double faultUntil = Double.NEGATIVE_INFINITY;
  private double lastMessage;
  private double lastByte = Double.NEGATIVE_INFINITY;
  private boolean open;
  private boolean silent;
  private boolean closed;

  /**
   * Starts unconnected.
   *
   * @param clock in s, for timeouts: the vehicle's own stands still until its first cycle
   */
  public Session(
      DriverContext context,
      PortSettings settings,
      Supplier<Codec<M>> codecs,
      Handler<M> handler,
      Carrier carrier,
      DoubleSupplier clock) {
    this.context = context;
    this.settings = settings;
    this.codecs = codecs;
    this.handler = handler;
    this.carrier = carrier;
    this.clock = clock;
    setup = Escapes.toBytes(settings.setup());
    trouble = Health.connecting("opening " + settings.port());
    report();
  }

  @Override
  public void send(String topic, byte[] command) {
    outbox.replace(topic, command);
    carrier.wake();
  }

  @Override
  public boolean append(byte[] bytes) {
    boolean taken = outbox.append(bytes);
    carrier.wake();
    return taken;
  }

  @Override
  public void close(byte[] last) {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      codec = null;
      outbox.shut(last);
    }
    carrier.release(this);
  }

  /** The next bytes to write. */
  public Optional<byte[]> nextWrite() {
    return outbox.take();
  }

  /** The port has been opened. */
  public synchronized void connected() {
    if (closed) {
      return;
    }
    open = true;
    lastMessage = clock.getAsDouble();
    if (settings.timeout() == 0) {
      trouble = null;
    } else if (!silent) {
      // One that was offline stays so, or a port that opens and fails would flood the events.
      boolean first = trouble != null && trouble.state() == Health.State.CONNECTING;
      String reason = "waiting for a message on " + settings.port();
      trouble = first ? Health.connecting(reason) : Health.offline(reason);
    }
    outbox.open(setup);
    contain(
        () -> {
          codec = codecs.get();
          handler.connected(this);
        });
    carrier.wake();
  }

  /** The port is not open. Without a reason, it is about to be opened again. */
  public synchronized void disconnected(Optional<String> reason) {
    if (closed) {
      return;
    }
    open = false;
    codec = null;
    outbox.shut(NOTHING);
    if (reason.isPresent()) {
      silent = false;
      trouble = Health.offline(reason.get());
      report();
    }
  }

  /** Bytes have just come. */
  public void received(byte[] bytes) {
    double arrival = context.now();
    synchronized (this) {
      Codec<M> current = codec;
      if (current != null) {
        lastByte = clock.getAsDouble();
        contain(() -> current.decode(bytes, message -> deliver(message, arrival)));
      }
    }
  }

  /** Lets time pass. */
  public synchronized void tick() {
    if (codec == null) {
      return;
    }
    if (settings.timeout() > 0 && silence() > settings.timeout()) {
      silent = true;
      trouble = Health.offline(whySilent());
    }
    contain(() -> handler.tick(this, context.now()));
  }

  /** Whether the device is offline, and has given no message for this many s on this connection. */
  synchronized boolean isSilentFor(double seconds) {
    return open && silent && silence() > Math.max(seconds, settings.timeout());
  }

  /** Called while the port is open, which is news to a session that has just joined it. */
  synchronized void tend() {
    if (open) {
      tick();
    } else {
      connected();
    }
  }

  /** Whether this is of the same device: a driver that hung, and so never closed its link. */
  boolean isEarlierRunOf(Session<?> other) {
    return context.vehicle().equals(other.context.vehicle())
        && deviceName().equals(other.deviceName())
        && !context.equals(other.context);
  }

  public PortSettings settings() {
    return settings;
  }

  String deviceName() {
    return context.device().name();
  }

  private double silence() {
    return clock.getAsDouble() - lastMessage;
  }

  private String whySilent() {
    if (clock.getAsDouble() - lastByte > settings.timeout()) {
      return "%s is silent for over %s s; check the device's power and wiring"
          .formatted(settings.port(), Decoder.cell(settings.timeout(), 3));
    }
    boolean hasBaud = settings.baud() > 0 && !settings.port().contains("://");
    return "%s gives bytes but no valid message; check which device it is%s"
        .formatted(settings.port(), hasBaud ? ", and that its baud is " + settings.baud() : "");
  }

  private void deliver(M message, double arrival) {
    if (!closed && handler.accepts(message)) {
      lastMessage = clock.getAsDouble();
      silent = false;
      trouble = null;
      handler.receive(message, arrival);
    }
  }

  /** A driver's bug must not end the threads of a port, which other devices may need. */
  private void contain(Runnable call) {
    try {
      call.run();
      report();
    } catch (Throwable thrown) {
      if (clock.getAsDouble() >= faultUntil) {
        LoggerFactory.getLogger(Session.class)
            .warn("the driver of {} threw", context.device().name(), thrown);
        fault = Health.failed("its driver threw " + thrown);
        faultUntil = clock.getAsDouble() + FAULT_SECONDS;
      }
      context.report(fault);
    }
  }

  private void report() {
    if (clock.getAsDouble() < faultUntil) {
      context.report(fault);
    } else {
      handler.report(trouble != null ? trouble : handler.health(), context);
    }
  }
}
