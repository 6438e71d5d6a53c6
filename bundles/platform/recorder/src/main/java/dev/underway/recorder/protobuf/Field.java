package dev.underway.recorder.protobuf;

import dev.underway.recorder.bytes.Bytes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One field of a message.
 *
 * @param tag its number; zero, which no message holds, if the stored schema lacks it
 */
record Field(String name, int tag, Shape shape, Value value) {
  /** How many values a field has, and what Java holds them in. */
  enum Shape {
    ONE,
    OPTIONAL,
    LIST,
    MAP
  }

  boolean isRepeated() {
    return shape == Shape.LIST || shape == Shape.MAP || value.equals(Scalar.NUMBERS);
  }

  void write(Bytes out, Object held) {
    for (Object each : spread(held)) {
      value.write(out.varint((long) tag << 3 | value.wireType()), each);
    }
  }

  /** What Java holds, from the values that were read. */
  Object gather(List<Object> read) {
    return switch (shape) {
      case ONE -> read.isEmpty() ? value.zero() : read.get(0);
      case OPTIONAL -> read.isEmpty() ? Optional.empty() : Optional.of(read.get(0));
      case LIST -> List.copyOf(read);
      case MAP -> {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (Object each : read) {
          Map.Entry<?, ?> pair = (Map.Entry<?, ?>) each;
          map.put(pair.getKey(), pair.getValue());
        }
        yield map;
      }
    };
  }

  /** A map is sorted, so that the same run gives the same bytes. */
  private List<?> spread(Object held) {
    return switch (shape) {
      case ONE -> value.isZero(held) ? List.of() : List.of(held);
      case OPTIONAL -> ((Optional<?>) held).map(List::of).orElse(List.of());
      case LIST -> (List<?>) held;
      case MAP ->
          ((Map<?, ?>) held)
              .entrySet().stream()
                  .sorted(Comparator.comparing(it -> it.getKey().toString()))
                  .toList();
    };
  }
}
