package dev.underway.tools.cli.link;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;

/** A pair of streams as the channel of a {@link Link}, whose buffers are always arrays. */
public final class Streams implements ByteChannel {
  private final InputStream in;
  private final OutputStream out;
  private final Closeable connection;
  private volatile boolean open = true;

  public Streams(InputStream in, OutputStream out, Closeable connection) {
    this.in = in;
    this.out = out;
    this.connection = connection;
  }

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    int count =
        in.read(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
    buffer.position(buffer.position() + Math.max(0, count));
    return count;
  }

  @Override
  public int write(ByteBuffer buffer) throws IOException {
    int count = buffer.remaining();
    out.write(buffer.array(), buffer.arrayOffset() + buffer.position(), count);
    out.flush();
    buffer.position(buffer.limit());
    return count;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    connection.close();
  }
}
