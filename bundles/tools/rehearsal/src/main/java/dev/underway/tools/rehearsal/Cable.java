package dev.underway.tools.rehearsal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Joins a device to its port. The device works on while unplugged, and returns as a new pty. */
final class Cable implements Closeable {
  private final Path port;
  private final Emulator device;
  private @Nullable Pty pty;
  private double unpluggedUntil = Double.NEGATIVE_INFINITY;

  Cable(Path port, Emulator device) {
    this.port = port;
    this.device = device;
  }

  /** It is plugged in again at that time, in s. */
  void unplugUntil(double time) {
    unpluggedUntil = time;
  }

  void carry(double time) throws IOException {
    if (time < unpluggedUntil) {
      close();
      var unused = device.exchange(time, new byte[0]);
      return;
    }
    if (pty == null) {
      pty = new Pty(port);
    }
    pty.write(device.exchange(time, pty.read()));
  }

  @Override
  public void close() throws IOException {
    Pty open = pty;
    pty = null;
    if (open != null) {
      open.close();
    }
  }
}
