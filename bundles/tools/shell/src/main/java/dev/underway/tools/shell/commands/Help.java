package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.keys.Role;
import dev.underway.tools.shell.commands.Command.Group;
import java.util.List;
import java.util.stream.Stream;

/** The command that describes the others. */
final class Help {
  private static final String STANDARD =
      """
      Felix's own commands work too: lb, headers, inspect, refresh, scr:list, scr:info, grep ...
      'help COMMAND' describes any one, 'felix:help' lists them all, and 'exit' leaves the shell.""";

  private Help() {}

  static Command about(List<Command> commands) {
    return new Command(
        Group.LOOK,
        "help [COMMAND]",
        "lists the commands, or describes one",
        call -> {
          if (call.arguments().isEmpty()) {
            list(commands, call);
          } else {
            describe(call.argument(0), commands, call);
          }
        });
  }

  private static void list(List<Command> commands, Invocation call) {
    Role role = call.user().role();
    for (Group group : Group.values()) {
      List<Command> usable =
          commands.stream()
              .filter(it -> it.group() == group && role.includes(it.role(List.of())))
              .toList();
      if (!usable.isEmpty()) {
        Table table = new Table();
        usable.forEach(command -> table.add("", command.usage(), command.summary()));
        call.print(group.title + "\n" + table + "\n");
      }
    }
    call.print(
        role == Role.OWNER ? STANDARD : "Your role is " + role + ". 'lb' lists the bundles.");
  }

  private static void describe(String name, List<Command> commands, Invocation call)
      throws Exception {
    for (Command command : commands) {
      if (command.name().equals(name)) {
        call.print(command.usage() + "\n  " + command.summary());
        return;
      }
    }
    String text =
        call.user().role() == Role.OWNER ? call.standard("felix:help", List.of(name)) : "";
    if (text.isBlank() || text.startsWith("No methods found")) {
      Stream<String> names = commands.stream().map(Command::name);
      throw RefusedException.unknown("command", name, names.toList());
    }
    call.print(text.strip());
  }
}
