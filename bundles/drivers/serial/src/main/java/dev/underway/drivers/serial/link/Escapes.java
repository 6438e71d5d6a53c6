package dev.underway.drivers.serial.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.RefusedException;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads set-up strings. */
final class Escapes {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|.?)");

  private Escapes() {}

  static byte[] toBytes(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Matcher escape = ESCAPE.matcher(text);
    int from = 0;
    while (escape.find()) {
      bytes.writeBytes(text.substring(from, escape.start()).getBytes(UTF_8));
      bytes.write(meaning(escape.group(1)));
      from = escape.end();
    }
    bytes.writeBytes(text.substring(from).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  private static int meaning(String escape) {
    if (escape.length() == 3) {
      return HexFormat.fromHexDigits(escape.substring(1));
    }
    return switch (escape) {
      case "r" -> '\r';
      case "n" -> '\n';
      case "t" -> '\t';
      case "\\" -> '\\';
      default ->
          throw new RefusedException(
              "setup has '\\" + escape + "', but the escapes are \\r, \\n, \\t, \\\\ and \\xHH");
    };
  }
}
