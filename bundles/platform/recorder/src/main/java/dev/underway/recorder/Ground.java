package dev.underway.recorder;

import dev.underway.api.geometry.Point;
import java.util.List;

/** What stood and lay in a simulated world. No plugin was told. */
public record Ground(List<Shape> obstacles, List<Shape> tape) {
  /** Also that of a real drive, where nothing is known. */
  public static final Ground OPEN = new Ground(List.of(), List.of());

  /** All that lies within a radius in m of a segment. */
  public record Shape(Point from, Point to, double radius) {}

  public Ground {
    obstacles = List.copyOf(obstacles);
    tape = List.copyOf(tape);
  }
}
