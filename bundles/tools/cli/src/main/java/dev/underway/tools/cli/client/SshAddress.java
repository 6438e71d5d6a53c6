package dev.underway.tools.cli.client;

import dev.underway.api.RefusedException;
import dev.underway.tools.cli.host.FailedException;
import dev.underway.tools.cli.host.Home;
import dev.underway.tools.cli.host.Logging;
import dev.underway.tools.cli.link.Link;
import dev.underway.tools.cli.link.Streams;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.ByteChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.client.channel.ChannelSubsystem;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.keyverifier.AcceptAllServerKeyVerifier;
import org.apache.sshd.client.keyverifier.KnownHostsServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.core.CoreModuleProperties;

/** A vehicle's SSH server. Its host key is noted at the first visit, and required from then on. */
public record SshAddress(String host, int port, Home home) implements Address {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration PULSE = Duration.ofSeconds(5);
  private static final int MOST_PULSES_MISSED = 3;
  private static final int HIGHEST_PORT = 65535;

  /** Reads {@code ssh://HOST:PORT}, where the scheme may be left out. */
  public static SshAddress parse(String url, Home home) {
    try {
      URI uri = new URI(url.contains("://") ? url : "ssh://" + url);
      if ("ssh".equals(uri.getScheme())
          && uri.getHost() != null
          && uri.getPort() > 0
          && uri.getPort() <= HIGHEST_PORT) {
        return new SshAddress(uri.getHost().replaceAll("[\\[\\]]", ""), uri.getPort(), home);
      }
    } catch (URISyntaxException malformed) {
      // It is refused below.
    }
    throw new RefusedException("--to takes ssh://HOST:PORT; not '" + url + "'");
  }

  @Override
  public ByteChannel open() {
    Logging.silence();
    AtomicBoolean hostChanged = new AtomicBoolean();
    SshClient client = client(() -> hostChanged.set(true));
    try {
      var unused = home.key();
      client.start();
      ClientSession session = client.connect("underway", host, port).verify(PATIENCE).getSession();
      session.auth().verify(PATIENCE);
      ChannelSubsystem channel = session.createSubsystemChannel(Link.SUBSYSTEM);
      channel.open().verify(PATIENCE);
      return new Streams(channel.getInvertedOut(), channel.getInvertedIn(), client::stop);
    } catch (IOException e) {
      client.stop();
      throw new FailedException(hostChanged.get() ? impostor() : explain(e));
    }
  }

  private SshClient client(Runnable onChangedHost) {
    var verifier =
        new KnownHostsServerKeyVerifier(AcceptAllServerKeyVerifier.INSTANCE, home.knownHosts());
    verifier.setModifiedServerKeyAcceptor(
        (session, address, entry, expected, actual) -> {
          onChangedHost.run();
          return false;
        });
    SshClient client = SshClient.setUpDefaultClient();
    client.setServerKeyVerifier(verifier);
    // Nothing is taken from ~/.ssh: the key that signs is the key that logs in.
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setKeyIdentityProvider(new FileKeyPairProvider(home.keyFile()));
    client.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
    CoreModuleProperties.HEARTBEAT_INTERVAL.set(client, PULSE);
    CoreModuleProperties.HEARTBEAT_NO_REPLY_MAX.set(client, MOST_PULSES_MISSED);
    return client;
  }

  private String impostor() {
    return "the host key of %s has changed. If its data folder is new, delete its line in %s"
        .formatted(this, home.knownHosts());
  }

  private String explain(IOException failure) {
    if (failure instanceof SshException ssh
        && ssh.getDisconnectCode() == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE) {
      return this
          + " does not let your key in: it is unknown there, or revoked. 'underway key' prints it";
    }
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return "cannot reach " + this + ": " + FailedException.reason(cause);
  }

  @Override
  public String toString() {
    return "ssh://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
