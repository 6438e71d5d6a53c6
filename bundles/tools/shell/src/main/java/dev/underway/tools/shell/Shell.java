package dev.underway.tools.shell;

import dev.underway.api.operations.Operations;
import dev.underway.deploy.Deployments;
import dev.underway.experiment.Experiments;
import dev.underway.keys.Keyring;
import dev.underway.tools.cli.jobs.Folders;
import dev.underway.tools.cli.link.Link;
import dev.underway.tools.shell.commands.Command;
import dev.underway.tools.shell.commands.Commands;
import dev.underway.tools.shell.remote.Conversation;
import dev.underway.tools.shell.remote.RemoteShell;
import dev.underway.tools.shell.remote.Visitor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.felix.service.command.CommandProcessor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Serves the shell in the vehicle's data folder. A framework with no such folder has no shell. */
@Component
public final class Shell {
  private final List<Operations> vehicles = new CopyOnWriteArrayList<>();
  private @Nullable Server server;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Deployments deployments;

  @Activate
  public Shell(
      BundleContext context, @Reference CommandProcessor gogo, @Reference Experiments experiments)
      throws IOException {
    String folder = context.getProperty(Folders.DATA);
    if (folder != null) {
      Path data = Path.of(folder);
      List<Command> commands =
          Commands.all(
              context, () -> Optional.ofNullable(deployments), experiments, new Keyring(data));
      Server.Sessions sessions = caller -> new Session(gogo, commands, vehicles, caller);
      server = Server.start(data, sessions);
      context.registerService(
          RemoteShell.class, new Remote(data.resolve("routes"), sessions), null);
    }
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addVehicle(Operations vehicle) {
    vehicles.add(vehicle);
  }

  void removeVehicle(Operations vehicle) {
    vehicles.remove(vehicle);
  }

  @Deactivate
  void deactivate() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  /** Gives visitors a folder on the vehicle, since their own means nothing here. */
  private record Remote(Path folder, Server.Sessions sessions) implements RemoteShell {
    @Override
    public Conversation open(Visitor visitor, InputStream in, OutputStream out, OutputStream err) {
      return sessions.open(new Caller(folder, in, out, err, visitor));
    }

    @Override
    public void serve(Visitor visitor, Link link) throws IOException {
      new Connection(
              link, it -> sessions.open(new Caller(folder, it.in(), it.out(), it.err(), visitor)))
          .serve();
    }
  }
}
