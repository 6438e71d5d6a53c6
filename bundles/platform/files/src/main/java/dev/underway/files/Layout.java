package dev.underway.files;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that one kind of {@link Table} has. Any others are ignored.
 *
 * @param choices sets of columns, of which the header must have at least one in full
 * @param optional columns that are read if they are there
 * @param headerless the columns of a file without a header, in order; none if it must have one
 */
public record Layout(List<List<Column>> choices, List<Column> optional, List<Column> headerless) {
  public Layout {
    choices = choices.stream().map(List::copyOf).toList();
    optional = List.copyOf(optional);
    headerless = List.copyOf(headerless);
  }

  /** A table that needs these columns. */
  public static Layout of(Column... required) {
    return new Layout(List.of(List.of(required)), List.of(), List.of());
  }

  /** These columns will do as well. */
  public Layout or(Column... required) {
    return new Layout(
        Stream.concat(choices.stream(), Stream.of(List.of(required))).toList(),
        optional,
        headerless);
  }

  public Layout withOptional(Column... columns) {
    return new Layout(choices, List.of(columns), headerless);
  }

  /** A file with exactly these columns, in this order, needs no header. */
  public Layout orHeaderless(Column... columns) {
    return new Layout(choices, optional, List.of(columns));
  }

  List<Column> columns() {
    return Stream.concat(choices.stream().flatMap(List::stream), optional.stream())
        .distinct()
        .toList();
  }

  /** The headers that would do, for a message. */
  String examples() {
    return choices.stream()
        .map(it -> it.stream().map(Column::name).collect(Collectors.joining(",", "'", "'")))
        .collect(Collectors.joining(" or "));
  }
}
