package dev.underway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tools.cli.client.Address;
import dev.underway.tools.cli.client.Client;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;

/** A vehicle's shell from inside the test's process, which spares starting a JVM. */
public final class LocalShell {
  private LocalShell() {}

  /** What a line prints on the vehicle with that data folder. It must succeed. */
  public static String run(Path data, String line) {
    StringWriter said = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(said), new PrintWriter(said), false);
    try (Client client = Client.connect(new Address.Local(data), terminal)) {
      int status = client.execute(line, InputStream.nullInputStream()).exitStatus();
      assertThat(status).as(said.toString()).isZero();
      return said.toString();
    }
  }
}
