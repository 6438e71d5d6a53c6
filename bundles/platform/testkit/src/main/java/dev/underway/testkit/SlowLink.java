package dev.underway.testkit;

import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.vehicle.Command;
import java.util.ArrayDeque;
import java.util.Deque;

/** A driver whose commands arrive {@code delay} s late. */
record SlowLink(Driver.Plugin plugin, double delay) implements Driver.Plugin {
  @Override
  public Description describe() {
    return plugin.describe();
  }

  @Override
  public Driver create(DriverContext context) {
    Driver driver = plugin.create(context);
    long cycles = Math.round(delay / context.period());
    Deque<Command> underWay = new ArrayDeque<>();
    return new Driver() {
      @Override
      public void poll(double time) {
        driver.poll(time);
      }

      @Override
      public void act(Command command) {
        underWay.add(command);
        if (underWay.size() > cycles) {
          driver.act(underWay.remove());
        }
      }

      @Override
      public void relay(Bulletin bulletin) {
        driver.relay(bulletin);
      }

      @Override
      public void close() {
        driver.close();
      }
    };
  }
}
