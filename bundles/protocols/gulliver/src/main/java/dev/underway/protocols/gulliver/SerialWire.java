package dev.underway.protocols.gulliver;

import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.ProtocolDevice;
import dev.underway.drivers.serial.Serial;
import dev.underway.drivers.serial.Transport;
import dev.underway.protocols.gulliver.GulliverPlugin.Config;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one client on a serial port, which the serial service keeps open as it would a driver's. */
final class SerialWire implements Transport.Connection {
  private static final Logger LOG = LoggerFactory.getLogger(SerialWire.class);

  /** The bytes that may wait. More are lost, as they are in a UART. */
  private static final int BACKLOG = 4096;

  private final BlockingQueue<Byte> arrived = new ArrayBlockingQueue<>(BACKLOG);
  private final Link link;

  private SerialWire(ProtocolContext context, Serial serial) {
    Config config = context.parameters(Config.class);
    link =
        serial.<byte[]>open(
            new ProtocolDevice(
                "gulliver",
                context,
                health -> LOG.warn("gulliver.serial is {} {}", health.state(), health.reason())),
            new PortSettings(config.serial().strip(), config.baud(), "", "", 0, ""),
            () -> (bytes, out) -> out.accept(bytes),
            (bytes, arrival) -> {
              context.clients(1);
              for (byte next : bytes) {
                arrived.offer(next);
              }
            });
  }

  static Protocol serve(
      ProtocolContext context, Serial serial, Function<Transport.Connection, Conversation> talk) {
    Conversation conversation = talk.apply(new SerialWire(context, serial));
    conversation.start(() -> context.clients(0));
    return conversation::close;
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      int count = 0;
      Byte next = arrived.poll(Conversation.PAUSE_MILLIS, TimeUnit.MILLISECONDS);
      while (next != null) {
        buffer[count++] = next;
        next = count < buffer.length ? arrived.poll() : null;
      }
      return count;
    } catch (InterruptedException e) {
      throw new IOException("the port is being closed", e);
    }
  }

  @Override
  public void write(byte[] bytes) {
    link.append(bytes);
  }

  @Override
  public void close() {
    link.close();
  }
}
