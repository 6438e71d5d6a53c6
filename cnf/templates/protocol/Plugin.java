package {{package}};

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Answers each connection with one line: the mode, and x and y in m once they are known. */
@Component
public final class {{class}} implements Protocol.Plugin {
  @ObjectClassDefinition(pid = "{{name}}")
  public @interface Config {
    @AttributeDefinition(description = "The TCP port, on loopback.", min = "1", max = "65535")
    int port() default 7070;
  }

  @Override
  public Description describe() {
    return Description.of("{{name}}", "Tells where the vehicle is.").configuredBy(Config.class);
  }

  @Override
  public Protocol create(ProtocolContext context) {
    ServerSocket server = listen(context.parameters(Config.class).port());
    new Thread(() -> serve(server, context.operations()), "{{name}}").start();
    return () -> {
      try {
        server.close(); // which also ends the thread
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private static ServerSocket listen(int port) {
    try {
      return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new RefusedException("cannot listen on port " + port + ": " + e.getMessage(), e);
    }
  }

  private static void serve(ServerSocket server, Operations vehicle) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.getOutputStream().write(line(vehicle.status()).getBytes(StandardCharsets.UTF_8));
      } catch (IOException hungUp) {
        // The client has gone, or the server has been closed.
      }
    }
  }

  private static String line(Status status) {
    String position =
        status
            .last()
            .flatMap(CycleRecord::estimate)
            .map(it -> String.format(Locale.ROOT, " %.2f %.2f", it.pose().x(), it.pose().y()))
            .orElse("");
    return status.mode() + position + "\n";
  }
}
