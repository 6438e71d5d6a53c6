package dev.underway.tools.cli;

import dev.underway.api.RefusedException;
import dev.underway.tools.cli.client.Address;
import dev.underway.tools.cli.client.Client;
import dev.underway.tools.cli.client.SshAddress;
import dev.underway.tools.cli.host.Home;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which running vehicle a command is for. */
final class VehicleOptions {
  @Mixin private DataOption data = new DataOption();

  @Option(names = "--to", paramLabel = "URL", description = "A remote vehicle: ssh://HOST:PORT.")
  private @Nullable String url;

  @Option(
      names = "--vehicle",
      paramLabel = "NAME",
      description = "One of several vehicles in that process.")
  private @Nullable String name;

  /** A session that addresses the vehicle. */
  Client connect(Terminal terminal) throws IOException {
    return Client.connect(address(), Optional.ofNullable(name), terminal);
  }

  Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The one that was named, or else the one vehicle that is running here. */
  Address address() throws IOException {
    Optional<Path> folder = data.folder();
    if (url == null) {
      return new Address.Local(folder.isPresent() ? folder.get() : Home.ofUser().findVehicle());
    } else if (folder.isPresent()) {
      throw new RefusedException("give either --data or --to");
    }
    return SshAddress.parse(url, Home.ofUser());
  }
}
