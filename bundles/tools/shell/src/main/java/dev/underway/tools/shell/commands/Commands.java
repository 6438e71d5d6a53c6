package dev.underway.tools.shell.commands;

import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.BundleContext;

/** The list of Underway's commands. */
public final class Commands {
  private Commands() {}

  /** Every command, as the owner of a data folder gets them. */
  public static List<Command> all(BundleContext context) {
    BundleCommands bundles = new BundleCommands(context);
    List<Command> commands = new ArrayList<>();
    commands.addAll(Reports.commands());
    commands.add(Driving.stop(bundles.stop()));
    commands.addAll(new Driving().commands());
    commands.addAll(Tuning.commands());
    commands.addAll(bundles.commands());
    commands.add(Help.about(List.copyOf(commands)));
    return List.copyOf(commands);
  }
}
