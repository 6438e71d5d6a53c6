package dev.underway.recorder.protobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.sensing.Numbers;
import dev.underway.recorder.bytes.Bytes;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A value that is no message. */
record Scalar(
    int wireType,
    int declaredType,
    Object zero,
    BiConsumer<Bytes, Object> writer,
    Function<ByteBuffer, Object> reader)
    implements Value {
  /** A packed, repeated double. */
  static final Scalar NUMBERS =
      new Scalar(DELIMITED, 1, Numbers.NONE, Scalar::writeNumbers, Scalar::readNumbers);

  private static final Scalar DOUBLE =
      new Scalar(
          FIXED_64,
          1,
          0.0,
          (out, it) -> out.u64(Double.doubleToRawLongBits((Double) it)),
          ByteBuffer::getDouble);
  private static final Scalar LONG =
      new Scalar(VARINT, 3, 0L, (out, it) -> out.varint((Long) it), Value::varint);
  private static final Scalar INT =
      new Scalar(VARINT, 5, 0, (out, it) -> out.varint((Integer) it), in -> (int) Value.varint(in));
  private static final Scalar BOOLEAN =
      new Scalar(
          VARINT, 8, false, (out, it) -> out.u8((Boolean) it ? 1 : 0), in -> Value.varint(in) != 0);
  private static final Scalar TEXT =
      new Scalar(DELIMITED, 9, "", Scalar::writeText, in -> Bytes.toText(Value.delimited(in)));

  static Optional<Value> of(Class<?> type) {
    if (type.isEnum()) {
      return Optional.of(byName(type.getEnumConstants()));
    }
    return Optional.ofNullable(
        switch (type.getName()) {
          case "double", "java.lang.Double" -> DOUBLE;
          case "long", "java.lang.Long" -> LONG;
          case "int", "java.lang.Integer" -> INT;
          case "boolean", "java.lang.Boolean" -> BOOLEAN;
          case "java.lang.String" -> TEXT;
          default -> null;
        });
  }

  @Override
  public void write(Bytes out, Object value) {
    writer.accept(out, value);
  }

  @Override
  public Object read(ByteBuffer in) {
    return reader.apply(in);
  }

  /** A constant is always named, so that a later release may put another first. */
  @Override
  public boolean isZero(Object value) {
    return zero.equals(value) && !(value instanceof Enum);
  }

  private static Scalar byName(Object[] constants) {
    return new Scalar(
        DELIMITED,
        TEXT.declaredType,
        constants[0],
        (out, it) -> writeText(out, ((Enum<?>) it).name()),
        in -> {
          Object name = TEXT.read(in);
          return Stream.of(constants)
              .filter(it -> ((Enum<?>) it).name().equals(name))
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException(name + " is unknown here"));
        });
  }

  private static void writeText(Bytes out, Object text) {
    byte[] bytes = ((String) text).getBytes(UTF_8);
    out.varint(bytes.length).raw(bytes);
  }

  private static void writeNumbers(Bytes out, Object value) {
    Numbers numbers = (Numbers) value;
    out.varint((long) Double.BYTES * numbers.size());
    for (int i = 0; i < numbers.size(); i++) {
      out.u64(Double.doubleToRawLongBits(numbers.get(i)));
    }
  }

  private static Numbers readNumbers(ByteBuffer in) {
    ByteBuffer packed = Value.delimited(in);
    double[] values = new double[packed.remaining() / Double.BYTES];
    packed.asDoubleBuffer().get(values);
    return Numbers.of(values);
  }
}
