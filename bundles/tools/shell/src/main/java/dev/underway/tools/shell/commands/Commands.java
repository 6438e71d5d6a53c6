package dev.underway.tools.shell.commands;

import dev.underway.deploy.Deployments;
import dev.underway.experiment.Experiments;
import dev.underway.keys.Keyring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;

/** The list of Underway's commands. */
public final class Commands {
  private Commands() {}

  /** Every command. The deployments are empty while there is no record, as in a replay. */
  public static List<Command> all(
      BundleContext context,
      Supplier<Optional<Deployments>> deployments,
      Experiments experiments,
      Keyring keyring) {
    BundleCommands bundles = new BundleCommands(context);
    List<Command> commands = new ArrayList<>();
    commands.addAll(Reports.commands());
    commands.add(Driving.stop(bundles.stop(), bundles::isMeant));
    commands.addAll(new Driving().commands());
    commands.addAll(new Tuning(deployments).commands());
    commands.add(new Comparing(experiments).command());
    commands.addAll(new Deploying(deployments).commands());
    commands.addAll(new Trusting(keyring).commands());
    commands.addAll(bundles.commands());
    commands.add(Help.about(List.copyOf(commands)));
    return List.copyOf(commands);
  }
}
