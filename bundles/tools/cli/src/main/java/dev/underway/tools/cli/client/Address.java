package dev.underway.tools.cli.client;

import dev.underway.tools.cli.host.FailedException;
import dev.underway.tools.cli.link.Sockets;
import java.io.IOException;
import java.nio.channels.ByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a vehicle can be reached. */
public interface Address {
  /**
   * Connects to it.
   *
   * @throws FailedException with the reason, if that fails
   */
  ByteChannel open();

  /** The socket in a data folder. */
  record Local(Path data) implements Address {
    @Override
    public ByteChannel open() {
      try {
        return Sockets.connect(data);
      } catch (IOException e) {
        throw new FailedException(
            isForbidden()
                ? "only the owner of " + data + " can reach its vehicle"
                : "no vehicle is running in " + data);
      }
    }

    private boolean isForbidden() {
      return Files.isDirectory(data)
          && !Files.notExists(Sockets.file(data))
          && !Files.isWritable(Sockets.file(data));
    }
  }
}
