package dev.underway.tools.ssh;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.tools.cli.jobs.Folders;
import dev.underway.tools.shell.remote.RemoteShell;
import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The protocol {@code ssh}. */
@Component
public final class Ssh implements Protocol.Plugin {
  @ObjectClassDefinition(pid = "ssh")
  @interface Config {
    @AttributeDefinition(
        description = "The TCP port to listen on; 0 for none.",
        min = "0",
        max = "65535")
    int port() default 0;

    @AttributeDefinition(description = "The address to listen on; 0.0.0.0 for every network.")
    String address() default "127.0.0.1";
  }

  private final Path data;
  private final RemoteShell shell;

  @Activate
  public Ssh(BundleContext context, @Reference RemoteShell shell) {
    this.data = Path.of(context.getProperty(Folders.DATA));
    this.shell = shell;
  }

  @Override
  public Description describe() {
    return Description.of("ssh", "Serves the shell and deployment to trusted keys.")
        .configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    Config config = context.parameters(Config.class);
    return config.port() == 0
        ? () -> {}
        : Listener.open(config.address(), config.port(), data, shell);
  }
}
