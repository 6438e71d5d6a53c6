package dev.underway.tools.console.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.underway.api.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A JSON object that a client has sent. A null counts as missing. Whatever is wrong with it is a
 * {@link Problem} that names the field.
 */
public final class Fields {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(4).build())
          .build();

  private final Map<String, Object> values = new LinkedHashMap<>();

  private Fields() {}

  public static Fields parse(byte[] body) {
    try (JsonParser parser = FACTORY.createParser(body)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        Fields fields = object(parser);
        if (parser.nextToken() == null) {
          return fields;
        }
      }
      throw Problem.badRequest("the body must be one JSON object");
    } catch (IOException e) {
      String cause = e instanceof JacksonException it ? it.getOriginalMessage() : e.getMessage();
      throw Problem.badRequest("the body is not valid JSON: " + cause);
    }
  }

  /** Refuses any other field, so that a mistyped limit is never left out in silence. */
  public Fields only(String... names) {
    for (String name : values.keySet()) {
      if (!List.of(names).contains(name)) {
        throw Problem.badRequest(RefusedException.unknown("field", name, List.of(names)));
      }
    }
    return this;
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public String text(String name) {
    return get(name, String.class, "a text");
  }

  public boolean flag(String name) {
    return has(name) && get(name, Boolean.class, "true or false");
  }

  public double number(String name) {
    double number = get(name, Number.class, "a number").doubleValue();
    if (!Double.isFinite(number)) {
      throw Problem.badRequest("'" + name + "' is too large");
    }
    return number;
  }

  /** A number above zero, if the field is there. */
  public OptionalDouble positive(String name) {
    if (has(name) && number(name) <= 0) {
      throw Problem.badRequest("'" + name + "' must be above zero");
    }
    return has(name) ? OptionalDouble.of(number(name)) : OptionalDouble.empty();
  }

  /** A number that counts from one, as an index that counts from zero. */
  public int index(String name) {
    double number = number(name);
    if (number < 1 || number != (int) number) {
      throw Problem.badRequest("'" + name + "' must be a whole number from 1");
    }
    return (int) number - 1;
  }

  public List<Fields> objects(String name) {
    List<?> items = get(name, List.class, "a list of objects");
    if (!items.stream().allMatch(Fields.class::isInstance)) {
      throw Problem.badRequest("'" + name + "' must be a list of objects");
    }
    return items.stream().map(Fields.class::cast).toList();
  }

  /** Every field, as a user would type it. There is at least one. */
  public Map<String, String> texts() {
    if (values.isEmpty()) {
      throw Problem.badRequest("the object is empty");
    }
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof Fields || value instanceof List) {
            throw Problem.badRequest("'" + name + "' must be a text, a number, true or false");
          }
          texts.put(name, value.toString());
        });
    return texts;
  }

  private <T> T get(String name, Class<T> type, String what) {
    Object value = values.get(name);
    if (!type.isInstance(value)) {
      throw Problem.badRequest("'" + name + (value == null ? "' is missing" : "' must be " + what));
    }
    return type.cast(Objects.requireNonNull(value));
  }

  private static Fields object(JsonParser parser) throws IOException {
    Fields fields = new Fields();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        fields.values.put(name, value(parser));
      }
    }
    return fields;
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> list(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      default -> throw Problem.badRequest("a list may not hold null");
    };
  }

  private static List<Object> list(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(parser));
    }
    return items;
  }
}
