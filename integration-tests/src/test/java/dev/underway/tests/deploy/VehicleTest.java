package dev.underway.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.keys.SignedJar;
import dev.underway.keys.SigningKey;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Launcher.Result;
import dev.underway.tests.support.Launcher.Started;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tools.cli.client.Address;
import dev.underway.tools.cli.client.Client;
import dev.underway.tools.cli.host.FailedException;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Starts a vehicle by the launcher, and can talk to it without starting a Java for each line. */
abstract class VehicleTest extends LauncherTest {
  Path data() {
    return folder.resolve("data");
  }

  Started start(String options) {
    Started vehicle = underway.start(("run field --loop " + options).strip(), "--data", data());
    eventually(() -> !vehicle.process().isAlive() || shell("status").status() == 0);
    assertThat(vehicle.process().isAlive()).as(() -> vehicle.finish().err()).isTrue();
    return vehicle;
  }

  static void kill(Started vehicle) {
    vehicle.process().destroyForcibly().onExit().join();
  }

  static void eventually(Callable<Boolean> condition) {
    await().atMost(Launcher.PATIENCE).pollInterval(Duration.ofMillis(50)).until(condition);
  }

  Result shell(String line) {
    return shell(line, new byte[0]);
  }

  Result shell(String line, byte[] input) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    try (Client client = Client.connect(new Address.Local(data()), terminal)) {
      int status = client.execute(line, new ByteArrayInputStream(input)).exitStatus();
      return new Result(status, out.toString(), err.toString());
    } catch (FailedException gone) {
      return new Result(1, out.toString(), gone.getMessage());
    }
  }

  JsonNode status() {
    return shell("status --json").succeeded().json();
  }

  /** The controller in control, as {@code name@version}. */
  String controller() {
    JsonNode slot = status().at("/slots/controller");
    return slot.get("active").asText() + "@" + slot.get("version").asText();
  }

  /** The shipped controller, as a build of someone's own. */
  Path helmsman() {
    return Jars.reissue("helmsman", "2.0.0", folder.resolve("helmsman.jar"));
  }

  byte[] signed(Path jar) throws IOException {
    return signed(Files.readAllBytes(jar));
  }

  byte[] signed(byte[] jar) throws IOException {
    return SignedJar.sign(jar, SigningKey.at(folder.resolve("home/key")));
  }

  static List<Path> files(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void assertRefused(Result result, String cause) {
    assertThat(result.err()).contains(cause).doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(1);
  }
}
