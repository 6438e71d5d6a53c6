package dev.underway.drivers.oceanserver;

import dev.underway.api.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What the compass can send, in the order in which it does. */
enum Field {
  HEADING("C"),
  PITCH("P"),
  ROLL("R"),
  TEMPERATURE("T"),
  DEPTH("D"),
  FIELD("M"),
  FIELD_X("Mx"),
  FIELD_Y("My"),
  FIELD_Z("Mz"),
  ACCELERATION("A"),
  ACCELERATION_X("Ax"),
  ACCELERATION_Y("Ay"),
  ACCELERATION_Z("Az");

  private final String tag;

  Field(String tag) {
    this.tag = tag;
  }

  /** By its tag in the {@code $C} format. */
  static Optional<Field> tagged(String tag) {
    return Stream.of(values()).filter(field -> field.tag.equals(tag)).findFirst();
  }

  /** Reads a user's list, such as {@code heading,field_x,field_y,field_z}. */
  static List<Field> listed(String names) {
    List<String> valid = Stream.of(values()).map(Field::toString).toList();
    List<Field> fields = new ArrayList<>();
    for (String name : names.strip().split("[,\\s]+", -1)) {
      int index = valid.indexOf(name.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw RefusedException.unknown("field", name, valid);
      }
      if (fields.contains(values()[index])) {
        throw new RefusedException("fields has " + name + " twice");
      }
      fields.add(values()[index]);
    }
    return List.copyOf(fields);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
