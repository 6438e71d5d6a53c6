package dev.underway.tools.console.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.underway.api.geometry.Point;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON object that is being put together. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** JSON that has been written elsewhere. */
  public record Raw(String text) {}

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public static Json of(String name, @Nullable Object value) {
    return new Json().and(name, value);
  }

  /**
   * Adds a field. An empty optional, and a number that is not finite, become null. What JSON has no
   * type for, such as an enum, is written as its text.
   */
  public Json and(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** A point as {@code [x, y]}, to the millimetre. */
  public static List<Double> xy(Point point) {
    return List.of(Math.rint(point.x() * 1000) / 1000, Math.rint(point.y() * 1000) / 1000);
  }

  public static List<List<Double>> xy(Collection<Point> points) {
    return points.stream().map(Json::xy).toList();
  }

  /** A value as UTF-8, on one line. */
  public static byte[] bytes(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      out.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else if (value instanceof Raw raw) {
      out.writeRawValue(raw.text().replaceAll("\\s*[\r\n]\\s*", ""));
    } else if (value instanceof Optional<?> optional) {
      write(out, optional.orElse(null));
    } else if (value instanceof Json object) {
      write(out, object.fields);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        write(out, field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeString(value.toString());
    }
  }
}
