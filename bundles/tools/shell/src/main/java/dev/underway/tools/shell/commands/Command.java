package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.keys.Role;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A shell command.
 *
 * @param usage its name and its arguments, where [A] is optional and A... may repeat
 * @param needs the least role that may run it, given its arguments
 */
public record Command(
    Group group,
    String usage,
    String summary,
    Action action,
    Completer completer,
    Function<List<String>, Role> needs) {
  /** What a command can touch, and the role that it needs unless it says otherwise. */
  public enum Group {
    LOOK("Looking", Role.VIEWER),
    DRIVE("Driving", Role.DEVELOPER),
    TUNE("Plugins and parameters", Role.DEVELOPER),
    DEPLOY("Deployment", Role.DEVELOPER),
    KEYS("Keys", Role.OWNER),
    BUNDLES("Bundles", Role.OWNER);

    final String title;
    final Role role;

    Group(String title, Role role) {
      this.title = title;
      this.role = role;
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

  Command(Group group, String usage, String summary, Action action, Completer completer) {
    this(group, usage, summary, action, completer, arguments -> group.role);
  }

  Command needing(Function<List<String>, Role> role) {
    return new Command(group, usage, summary, action, completer, role);
  }

  public Role role(List<String> arguments) {
    return needs.apply(arguments);
  }

  public String name() {
    return usage.split(" ", 2)[0];
  }

  /** Runs it, if the caller's role allows that and the number of arguments fits its usage. */
  public void run(Invocation call) throws Exception {
    call.user().require(role(call.arguments()), "'" + name() + "'");
    int most = usage.contains("...") ? Integer.MAX_VALUE : usage.split(" ", -1).length - 1;
    int least = usage.replaceAll(" \\[[^]]*]", "").split(" ", -1).length - 1;
    if (call.arguments().size() < least || call.arguments().size() > most) {
      throw new RefusedException("usage: " + usage);
    }
    action.run(call);
  }
}
