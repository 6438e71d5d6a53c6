package dev.underway.drivers.gamepad;

import dev.underway.drivers.serial.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;

/** Reads a joystick device on a thread of its own, and opens it again whenever it is lost. */
final class Joystick {
  private static final long RETRY_MILLIS = 250;

  /** What hears of the device, on its thread. */
  interface Listener {
    void receive(Input input);

    void lost(String reason);
  }

  private final Path path;
  private final Listener listener;
  private final Thread thread;

  Joystick(Path path, Listener listener) {
    this.path = path;
    this.listener = listener;
    thread = new Thread(this::run, "gamepad " + path);
    thread.setDaemon(true);
    thread.start();
  }

  /** The interrupt closes the channel, which ends a read that waits for a hand to move. */
  void close() {
    thread.interrupt();
  }

  private void run() {
    try {
      while (true) {
        listener.lost(path + " " + readUntilLost());
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private String readUntilLost() {
    try {
      // A capture, played over and over, would drive the vehicle.
      if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
        return "is not a device";
      }
      read();
      return "was unplugged";
    } catch (NoSuchFileException e) {
      return "is missing; plug the gamepad in";
    } catch (AccessDeniedException e) {
      return "may not be read; add this user to the group 'input'";
    } catch (IOException e) {
      return "cannot be read: " + e.getMessage();
    }
  }

  private void read() throws IOException {
    Codec<Input> codec = Input.codec();
    byte[] buffer = new byte[512];
    try (FileChannel channel = FileChannel.open(path)) {
      for (int count = 0; count >= 0; count = channel.read(ByteBuffer.wrap(buffer))) {
        codec.decode(Arrays.copyOf(buffer, count), listener::receive);
      }
    }
  }
}
