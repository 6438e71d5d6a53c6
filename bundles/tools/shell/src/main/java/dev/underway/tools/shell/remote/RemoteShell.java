package dev.underway.tools.shell.remote;

import dev.underway.tools.cli.link.Link;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.osgi.annotation.versioning.ProviderType;

/** The service that opens sessions. It holds each command to the visitor's role. */
@ProviderType
public interface RemoteShell {
  /**
   * Opens a session.
   *
   * @param in read only by a command that takes a file, as {@code deploy} does
   */
  Conversation open(Visitor visitor, InputStream in, OutputStream out, OutputStream err);

  /** Answers Underway's own client until the connection ends, which it reports by throwing. */
  void serve(Visitor visitor, Link link) throws IOException;
}
