package dev.underway.tools.runner;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.operations.Slot;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.StringJoiner;

/** The rows of {@code trace.csv}. No cell needs quotes: a plugin's name is a plain word. */
final class TraceCsv {
  static final String HEADER =
      "t,x,y,heading,true_x,true_y,true_heading,v,omega,mode,estimator,behavior,controller\n";

  private TraceCsv() {}

  static String row(Frame frame) {
    StringJoiner row = new StringJoiner(",", "", "\n").add(plain(frame.time()));
    add(row, frame.estimate().map(Pose::position), frame.estimate().map(Pose::heading));
    add(row, frame.actual().map(Actual::position), frame.actual().flatMap(Actual::heading));
    row.add(plain(frame.command().speed())).add(plain(frame.command().turnRate()));
    row.add(frame.record().mode().toString());
    for (Slot slot : Slot.values()) {
      row.add(frame.active(slot));
    }
    return row.toString();
  }

  /** The shortest decimal that reads back as the same bits, alike on every release of Java. */
  static String plain(double value) {
    String text = NumberOutput.toString(value, true);
    return text.contains("E") ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
  }

  private static void add(StringJoiner row, Optional<Point> position, Optional<Rotation> heading) {
    row.add(position.map(it -> plain(it.x()) + "," + plain(it.y())).orElse(","));
    row.add(heading.map(it -> plain(it.radians())).orElse(""));
  }
}
