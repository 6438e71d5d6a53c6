package {{package}};

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.underway.testkit.Contract;
import dev.underway.testkit.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class {{class}}Test {
  private final int port = freePort();
  private final Trial trial = Trial.drive("field").with(new {{class}}()).set("{{name}}.port", port);

  @Test
  void tellsWhereTheVehicleIs() {
    List<String> answers = new ArrayList<>();

    // The vehicle waits while it is asked, 10 m along the route.
    trial.until(it -> it.guidance().progress().along() >= 10 && answers.add(ask())).run();

    String[] words = answers.get(0).split("\\s");
    assertEquals("auto", words[0]);
    assertEquals(10, Double.parseDouble(words[1]), 0.1);
  }

  @Test
  void keepsTheContract() {
    Contract.check(new {{class}}(), trial);
  }

  private String ask() {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(10_000);
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
