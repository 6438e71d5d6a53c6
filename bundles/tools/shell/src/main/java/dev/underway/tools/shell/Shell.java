package dev.underway.tools.shell;

import dev.underway.api.operations.Operations;
import dev.underway.tools.cli.jobs.Folders;
import dev.underway.tools.shell.commands.Command;
import dev.underway.tools.shell.commands.Commands;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Serves the shell in the vehicle's data folder. A framework with no such folder has no socket. */
@Component
public final class Shell {
  private final List<Operations> vehicles = new CopyOnWriteArrayList<>();
  private final Optional<Server> server;

  @Activate
  public Shell(BundleContext context, @Reference CommandProcessor gogo) throws IOException {
    String data = context.getProperty(Folders.DATA);
    List<Command> commands = Commands.all(context);
    Server.Sessions sessions = caller -> new Session(gogo, commands, vehicles, caller);
    server = data == null ? Optional.empty() : Optional.of(Server.start(Path.of(data), sessions));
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
    if (server.isPresent()) {
      server.get().close();
    }
  }
}
