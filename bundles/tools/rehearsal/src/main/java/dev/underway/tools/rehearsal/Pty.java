package dev.underway.tools.rehearsal;

import dev.underway.api.RefusedException;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineLibrary;

/** The device's end of a pseudo-terminal, and a link to the host's end. It never blocks. */
final class Pty implements Closeable {
  /** Well within what the kernel holds. Beyond it, bytes are lost as they would be on a wire. */
  private static final int MOST_UNREAD = 2048;

  private final Path link;
  private final FileInputStream fromHost;
  private final FileOutputStream toHost;

  /** Held open, or else the device's end would fail whenever no host is connected. */
  private final FileInputStream hostsEnd;

  Pty(Path link) throws IOException {
    this.link = link;
    removeStale(link);
    int[] master = new int[1];
    int[] slave = new int[1];
    if (CLibrary.openpty(master, slave, null, null, null) != 0) {
      throw new IOException("the system has no pty to spare");
    }
    FileDescriptor devicesEnd = JLineLibrary.newFileDescriptor(master[0]);
    fromHost = new FileInputStream(devicesEnd);
    toHost = new FileOutputStream(devicesEnd);
    hostsEnd = new FileInputStream(JLineLibrary.newFileDescriptor(slave[0]));
    makeRaw(slave[0]);
    Files.createSymbolicLink(link, Path.of(CLibrary.ttyname(slave[0])));
  }

  /** What the host has sent since the last call. */
  byte[] read() throws IOException {
    byte[] bytes = new byte[fromHost.available()];
    fromHost.readNBytes(bytes, 0, bytes.length);
    return bytes;
  }

  void write(byte[] bytes) throws IOException {
    if (bytes.length > 0 && hostsEnd.available() + bytes.length <= MOST_UNREAD) {
      toHost.write(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    try (fromHost;
        hostsEnd) {
      Files.deleteIfExists(link);
    }
  }

  /** A simulator that was killed leaves its links. Nothing else is ever replaced. */
  private static void removeStale(Path link) throws IOException {
    if (Files.isSymbolicLink(link)
        && Files.readSymbolicLink(link).toString().matches("/dev/(pts/|ttys)\\d+")) {
      Files.delete(link);
    } else if (Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
      throw new RefusedException(link + " is in the way; remove it, or choose another --dir");
    }
  }

  /** No echo, and no translation of any byte. */
  private static void makeRaw(int descriptor) throws IOException {
    CLibrary.Termios settings = new CLibrary.Termios();
    boolean read = CLibrary.tcgetattr(descriptor, settings) == 0;
    settings.c_iflag = 0;
    settings.c_oflag = 0;
    settings.c_lflag = 0;
    if (!read || CLibrary.tcsetattr(descriptor, CLibrary.TCSANOW, settings) != 0) {
      throw new IOException("a pty cannot be made raw");
    }
  }
}
