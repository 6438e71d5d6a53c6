package dev.underway.tools.cli.link;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The Unix domain socket in a vehicle's data folder. */
public final class Sockets {
  /** In bytes. Systems allow a socket's address 104 or 108. */
  private static final int LONGEST_ADDRESS = 100;

  private Sockets() {}

  /** The part of a data folder that only its owner can enter, and that no run needs to keep. */
  public static Path privateFolder(Path data) {
    return data.toAbsolutePath().resolve("live");
  }

  public static Path file(Path data) {
    return privateFolder(data).resolve("shell.sock");
  }

  /** Listens, in place of any socket left behind. The caller's process must hold the folder. */
  public static ServerSocketChannel listen(Path data) throws IOException {
    Files.deleteIfExists(file(data));
    ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      withAddress(file(data), server::bind);
      Files.setPosixFilePermissions(file(data), PosixFilePermissions.fromString("rw-------"));
      return server;
    } catch (IOException e) {
      server.close();
      throw e;
    }
  }

  public static SocketChannel connect(Path data) throws IOException {
    return withAddress(file(data), SocketChannel::open);
  }

  /** Whether a vehicle is listening in a data folder. */
  public static boolean answers(Path data) {
    try (SocketChannel channel = connect(data)) {
      return channel.isConnected();
    } catch (IOException e) {
      return false;
    }
  }

  /** A path that is too long for an address is reached through a short-lived link to its folder. */
  private static <T> T withAddress(Path socket, Use<T> use) throws IOException {
    if (socket.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_ADDRESS) {
      return use.at(UnixDomainSocketAddress.of(socket));
    }
    Path folder = Files.createTempDirectory("underway");
    Path link = folder.resolve("link");
    try {
      Files.createSymbolicLink(link, socket.getParent());
      return use.at(UnixDomainSocketAddress.of(link.resolve(socket.getFileName())));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(folder);
    }
  }

  private interface Use<T> {
    T at(UnixDomainSocketAddress address) throws IOException;
  }
}
