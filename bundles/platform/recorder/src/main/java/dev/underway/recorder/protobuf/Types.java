package dev.underway.recorder.protobuf;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the message for a Java type, and for every type within it. */
final class Types {
  /** A shadow's output is the API's one field of the type {@code Object}. */
  private static final List<Class<?>> OUTPUTS =
      List.of(Estimate.class, Guidance.class, Command.class);

  private final Optional<Descriptors.FileSet> stored;
  private final Map<Class<?>, Message> known = new LinkedHashMap<>();

  /** Numbers the fields as a stored schema does, or afresh. */
  Types(Optional<Descriptors.FileSet> stored) {
    this.stored = stored;
  }

  Message message(Class<?> type) {
    Message message = known.get(type);
    if (message == null) {
      message = derive(type);
      known.put(type, message);
    }
    return message;
  }

  private Message derive(Class<?> type) {
    if (type.isRecord()) {
      return record(type);
    } else if (type.isSealed()) {
      return union(name(type), List.of(type.getPermittedSubclasses()));
    } else if (type == Object.class) {
      return union("underway.Output", OUTPUTS);
    } else if (type == Polyline.class) {
      return polyline(name(type));
    } else if (type == Instant.class) {
      return timestamp("google.protobuf.Timestamp");
    } else if (type == Numbers.class) {
      List<Field> row = List.of(field(name(type), "values", 1, type));
      return new Message(name(type), row, List::of, parts -> parts.get(0));
    }
    throw new IllegalArgumentException(type + " cannot be recorded");
  }

  private Message record(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<Field> fields = new ArrayList<>();
    List<Method> accessors = new ArrayList<>();
    for (RecordComponent component : components) {
      Tag fixed = component.getAnnotation(Tag.class);
      int tag = fixed == null ? fields.size() + 1 : fixed.value();
      fields.add(field(name(type), component.getName(), tag, component.getGenericType()));
      accessors.add(component.getAccessor());
    }
    Class<?>[] parameters =
        Stream.of(components).map(RecordComponent::getType).toArray(Class[]::new);
    Constructor<?> constructor = reflect(() -> type.getDeclaredConstructor(parameters));
    constructor.setAccessible(true);
    accessors.forEach(it -> it.setAccessible(true));
    Function<Object, List<?>> split =
        value -> {
          List<Object> parts = new ArrayList<>(accessors.size());
          accessors.forEach(it -> parts.add(reflect(() -> it.invoke(value))));
          return parts;
        };
    return new Message(
        name(type),
        fields,
        split,
        parts -> reflect(() -> constructor.newInstance(parts.toArray())));
  }

  /** A field for each alternative, of which one is set. */
  private Message union(String name, List<Class<?>> alternatives) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> it : alternatives) {
      int tag = fields.size() + 1;
      fields.add(field(name, it.getSimpleName(), tag, Field.Shape.OPTIONAL, message(it)));
    }
    return new Message(
        name,
        fields,
        value ->
            alternatives.stream().map(it -> Optional.of(value).filter(it::isInstance)).toList(),
        parts ->
            parts.stream()
                .<Object>flatMap(it -> ((Optional<?>) it).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a kind of " + name + " is new")));
  }

  /** As two packed rows, since references are the bulk of a recording. */
  private Message polyline(String name) {
    return new Message(
        name,
        List.of(field(name, "x", 1, Numbers.class), field(name, "y", 2, Numbers.class)),
        value -> {
          List<Point> points = ((Polyline) value).points();
          return List.of(
              Numbers.of(points.stream().mapToDouble(Point::x).toArray()),
              Numbers.of(points.stream().mapToDouble(Point::y).toArray()));
        },
        parts -> {
          Numbers x = (Numbers) parts.get(0);
          Numbers y = (Numbers) parts.get(1);
          return new Polyline(
              IntStream.range(0, x.size()).mapToObj(i -> new Point(x.get(i), y.get(i))).toList());
        });
  }

  private Message timestamp(String name) {
    return new Message(
        name,
        List.of(field(name, "seconds", 1, long.class), field(name, "nanos", 2, int.class)),
        value -> {
          Instant time = (Instant) value;
          return List.of(time.getEpochSecond(), time.getNano());
        },
        parts -> Instant.ofEpochSecond((Long) parts.get(0), (Integer) parts.get(1)));
  }

  private Message pair(String name, Type key, Type value) {
    return new Message(
        name,
        List.of(field(name, "key", 1, key), field(name, "value", 2, value)),
        pair -> List.of(((Map.Entry<?, ?>) pair).getKey(), ((Map.Entry<?, ?>) pair).getValue()),
        parts -> Map.entry(parts.get(0), parts.get(1)));
  }

  private Field field(String owner, String name, int tag, Type type) {
    if (!(type instanceof ParameterizedType holder)) {
      Value value = type.equals(Numbers.class) ? Scalar.NUMBERS : value(type);
      return field(owner, name, tag, Field.Shape.ONE, value);
    }
    Type[] held = holder.getActualTypeArguments();
    if (holder.getRawType().equals(Map.class)) {
      Message pair = pair(owner + "_" + name, held[0], held[1]);
      return field(owner, name, tag, Field.Shape.MAP, pair);
    } else if (holder.getRawType().equals(List.class)) {
      return field(owner, name, tag, Field.Shape.LIST, value(held[0]));
    } else if (holder.getRawType().equals(Optional.class)) {
      return field(owner, name, tag, Field.Shape.OPTIONAL, value(held[0]));
    }
    throw new IllegalArgumentException(type + " cannot be recorded");
  }

  private Field field(String owner, String javaName, int tag, Field.Shape shape, Value value) {
    String name = javaName.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    return new Field(name, stored.map(it -> it.tag(owner, name)).orElse(tag), shape, value);
  }

  private Value value(Type type) {
    if (type instanceof Class<?> plain) {
      return Scalar.of(plain).orElseGet(() -> message(plain));
    }
    throw new IllegalArgumentException(type + " cannot be recorded within another collection");
  }

  private static String name(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    if (outer == null) {
      return "underway." + type.getSimpleName();
    }
    Namespace namespace = outer.getAnnotation(Namespace.class);
    return (namespace == null ? name(outer) : namespace.value() + ".") + type.getSimpleName();
  }

  private interface Reflection<T> {
    T call() throws ReflectiveOperationException;
  }

  private static <T> T reflect(Reflection<T> reflection) {
    try {
      return reflection.call();
    } catch (InvocationTargetException refused) {
      throw new IllegalArgumentException(String.valueOf(refused.getCause()), refused);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a record cannot be taken apart", e);
    }
  }
}
