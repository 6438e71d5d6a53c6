package dev.underway.tools.shell;

import dev.underway.tools.cli.link.Link;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;

/** A client's input. It is fetched piece by piece, so only a command that may read it gets any. */
final class Upload extends InputStream {
  private final Link link;
  private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);

  Upload(Link link) {
    this.link = link;
  }

  @Override
  public int read() throws IOException {
    return rest().read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : rest().read(bytes, offset, length);
  }

  /** Drops what a command has left unread, so that the next does not get it. */
  @Override
  public void close() {
    piece = new ByteArrayInputStream(new byte[0]);
  }

  private InputStream rest() throws IOException {
    if (piece.available() == 0) {
      link.send(Link.Kind.READ, "");
      piece = new ByteArrayInputStream(Base64.getDecoder().decode(link.receive().text()));
    }
    return piece;
  }
}
