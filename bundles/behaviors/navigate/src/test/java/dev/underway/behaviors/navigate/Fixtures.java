package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.navigate.NavigatePlugin.Config;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.IntStream;

final class Fixtures {
  static final double CELL = 0.05;
  static final Kinematics SPINS = new Kinematics.Differential(0.16, true);
  static final Config DEFAULTS =
      (Config)
          Proxy.newProxyInstance(
              Config.class.getClassLoader(),
              new Class<?>[] {Config.class},
              (self, method, none) -> method.getDefaultValue());

  private Fixtures() {}

  /** 0.33 m wide. */
  static Vehicle vehicle(Kinematics kinematics, double length) {
    return new Vehicle(
        "v", kinematics, new Limits(2, 2, 2, 1.5, 4), Polygon.rectangle(length, 0.33), List.of());
  }

  /** From x and y in turn. */
  static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }
}
