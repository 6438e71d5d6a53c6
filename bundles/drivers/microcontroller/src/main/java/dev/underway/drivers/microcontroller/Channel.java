package dev.underway.drivers.microcontroller;

import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;

/** Picks one part's reports out of all that its board sends. */
final class Channel implements Handler<Frame> {
  private final Part part;
  private final int number;
  private final Reader reader;
  private int version = Frame.VERSION;

  Channel(Part part, int number, Reader reader) {
    this.part = part;
    this.number = number;
    this.reader = reader;
  }

  @Override
  public void connected(Link link) {
    reader.forget();
  }

  @Override
  public boolean accepts(Frame frame) {
    return frame.version() != Frame.VERSION
        || (part.isReportedBy(frame) && frame.channel() == number);
  }

  @Override
  public void receive(Frame frame, double arrival) {
    version = frame.version();
    if (version == Frame.VERSION) {
      reader.read(frame.payload(), arrival);
    }
  }

  @Override
  public Health health() {
    return version == Frame.VERSION
        ? reader.health()
        : Health.failed(
            "the board speaks version %s of the protocol, and this driver %s; upload the sketch again"
                .formatted(version, Frame.VERSION));
  }
}
