package dev.underway.tools.ssh;

import dev.underway.keys.Keyring;
import dev.underway.tools.cli.link.Link;
import dev.underway.tools.shell.remote.RemoteShell;
import java.io.Closeable;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.sshd.common.io.IoAcceptor;
import org.apache.sshd.common.io.nio2.Nio2Acceptor;
import org.apache.sshd.common.io.nio2.Nio2ServiceFactory;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.ServerBuilder;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.channel.ChannelSessionFactory;
import org.apache.sshd.server.command.Command;
import org.apache.sshd.server.subsystem.SubsystemFactory;

/** An SSH server that takes keys only, and offers the shell only: no files and no forwarding. */
final class Server extends SshServer {
  private static final Duration LOGIN_LIMIT = Duration.ofSeconds(30);
  private static final int MOST_CHANNELS = 16;

  private final Listener listener;

  private Server(Listener listener) {
    this.listener = listener;
  }

  static Closeable start(Listener listener, Path hostKey, Path data, RemoteShell shell)
      throws IOException {
    Gate gate = new Gate(new Keyring(data));
    SshServer server = ServerBuilder.builder().factory(() -> new Server(listener)).build();
    server.setKeyPairProvider(new FileKeyPairProvider(hostKey));
    server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
    server.setPublickeyAuthenticator(gate);
    server.addSessionListener(gate);
    server.setChannelFactories(List.of(ChannelSessionFactory.INSTANCE));
    server.setCommandFactory((channel, line) -> new Job(it -> it.execute(line), shell));
    server.setShellFactory(channel -> new Job(Visit::converse, shell));
    server.setSubsystemFactories(List.of(new Subsystem(shell)));
    CoreModuleProperties.AUTH_TIMEOUT.set(server, LOGIN_LIMIT);
    CoreModuleProperties.MAX_CONCURRENT_CHANNELS.set(server, MOST_CHANNELS);
    CoreModuleProperties.TCP_NODELAY.set(server, true);
    try {
      server.start();
    } catch (IOException e) {
      server.close();
      throw e;
    }
    return () -> server.stop(true);
  }

  /** Takes clients from the socket that is listening already, and binds none of its own. */
  @Override
  protected IoAcceptor createAcceptor() {
    var factory = (Nio2ServiceFactory) getIoServiceFactory();
    return new Nio2Acceptor(factory, this, getSessionFactory(), listener.group, listener.threads) {
      @Override
      public void bind(Collection<? extends SocketAddress> unused) throws IOException {
        SocketAddress address = listener.socket.getLocalAddress();
        channels.put(address, listener.socket);
        listener.socket.accept(address, createSocketCompletionHandler(channels, listener.socket));
      }
    };
  }

  private record Subsystem(RemoteShell shell) implements SubsystemFactory {
    @Override
    public String getName() {
      return Link.SUBSYSTEM;
    }

    @Override
    public Command createSubsystem(ChannelSession channel) {
      return new Job(Visit::serveClient, shell);
    }
  }
}
