package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import java.util.stream.Stream;

/**
 * A shell command.
 *
 * @param usage its name and its arguments, where [A] is optional and A... may repeat
 */
public record Command(
    Group group, String usage, String summary, Action action, Completer completer) {
  /** What a command can touch. */
  public enum Group {
    LOOK("Looking"),
    DRIVE("Driving"),
    TUNE("Plugins and parameters"),
    BUNDLES("Bundles");

    final String title;

    Group(String title) {
      this.title = title;
    }
  }

  /** Does the work, or throws a {@link RefusedException}. */
  public interface Action {
    void run(Invocation call) throws Exception;
  }

  /** Offers the words that may follow the arguments so far. */
  public interface Completer {
    Stream<String> next(Invocation call);
  }

  Command(Group group, String usage, String summary, Action action) {
    this(group, usage, summary, action, call -> Stream.empty());
  }

  public String name() {
    return usage.split(" ", 2)[0];
  }

  /** Runs it, if the number of arguments fits its usage. */
  public void run(Invocation call) throws Exception {
    int most = usage.contains("...") ? Integer.MAX_VALUE : usage.split(" ", -1).length - 1;
    int least = usage.replaceAll(" \\[[^]]*]", "").split(" ", -1).length - 1;
    if (call.arguments().size() < least || call.arguments().size() > most) {
      throw new RefusedException("usage: " + usage);
    }
    action.run(call);
  }
}
