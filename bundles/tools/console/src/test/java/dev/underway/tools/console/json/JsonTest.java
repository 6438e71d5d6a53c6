package dev.underway.tools.console.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
  @Test
  void whatIsWrittenIsValidAndOnOneLine() {
    Json json =
        Json.of("nan", Double.NaN)
            .and("none", Optional.empty())
            .and("text", "a\n\"b")
            .and("raw", new Json.Raw("{\n  \"a\": 1\n}\n"));

    assertThat(new String(Json.bytes(json), UTF_8))
        .isEqualTo("{\"nan\":null,\"none\":null,\"text\":\"a\\n\\\"b\",\"raw\":{\"a\": 1}}");
  }

  @Test
  void valuesBecomeTheTextsThatAUserWouldType() {
    assertThat(parse("{'a': 3, 'b': 0.25, 'c': true, 'd': 'ø'}").texts())
        .isEqualTo(Map.of("a", "3", "b", "0.25", "c", "true", "d", "ø"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                       | one JSON object
          [1]                      | one JSON object
          {'x': 1} {}              | one JSON object
          {'x': 1                  | not valid JSON
          {'x': NaN}               | not valid JSON
          {'x': 1, 'x': 2}         | Duplicate
          {'x': [[[[[1]]]]]}       | nesting depth
          {'x': [null]}            | may not hold null
          {'x': null}              | 'x' is missing
          {'x': '1'}               | 'x' must be a number
          {'x': 1e999}             | 'x' is too large
          """)
  void badInputIsRefusedWithItsCause(String body, String cause) {
    assertThatThrownBy(() -> parse(body).number("x"))
        .isInstanceOf(Problem.class)
        .hasMessageContaining(cause);
  }

  private static Fields parse(String json) {
    return Fields.parse(json.replace('\'', '"').getBytes(UTF_8));
  }
}
