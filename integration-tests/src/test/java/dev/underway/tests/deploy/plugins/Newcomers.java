package dev.underway.tests.deploy.plugins;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.Protocol;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.osgi.service.component.annotations.Component;

/** Plugins to deploy. */
public final class Newcomers {
  public @interface Settings {
    int port() default 0;

    boolean broken() default false;
  }

  private Newcomers() {}

  /** Reports that it is well, or that it is not. */
  @Component
  public static final class Lamp implements Driver.Plugin {
    @Override
    public Description describe() {
      return Description.of("lamp", "Shines.").configuredBy(Settings.class);
    }

    @Override
    public Driver create(DriverContext context) {
      boolean broken = context.parameters(Settings.class).broken();
      context.report(broken ? Health.failed("the bulb has gone") : Health.ONLINE);
      return new Driver() {};
    }
  }

  /** Holds a port on loopback. */
  @Component
  public static final class Door implements Protocol.Plugin {
    @Override
    public Description describe() {
      return Description.of("door", "Listens.").configuredBy(Settings.class);
    }

    @Override
    public Protocol create(ProtocolContext context) {
      try {
        var socket =
            new ServerSocket(
                context.parameters(Settings.class).port(), 1, InetAddress.getLoopbackAddress());
        return () -> close(socket);
      } catch (IOException e) {
        throw new RefusedException("the port is taken", e);
      }
    }

    private static void close(ServerSocket socket) {
      try {
        socket.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Is for cars alone. */
  @Component
  public static class CarOnly implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("car-only", "Stands.").onlyFor(Kinematics.Kind.ACKERMANN);
    }

    @Override
    public Controller create(Context context) {
      return (cycle, estimate, reference) -> Command.STOP;
    }
  }

  /** Cannot be made. */
  @Component(service = Controller.Plugin.class)
  public static final class Stillborn extends CarOnly {
    public Stillborn() {
      throw new IllegalStateException("no licence file");
    }
  }

  /** Throws as soon as it is asked. */
  @Component
  public static final class Thrower implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("thrower", "Throws.");
    }

    @Override
    public Controller create(Context context) {
      return (cycle, estimate, reference) -> {
        throw new IllegalStateException("lost");
      };
    }
  }
}
