package dev.underway.tools.shell.remote;

import dev.underway.api.RefusedException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** One visitor's session. */
@ProviderType
public interface Conversation extends AutoCloseable {
  /**
   * Runs a command line, and prints its result.
   *
   * @throws RefusedException with the reason, if it fails in any way
   */
  void execute(String line);

  /** The words that may follow these. */
  List<String> complete(List<String> words);

  @Override
  void close();
}
