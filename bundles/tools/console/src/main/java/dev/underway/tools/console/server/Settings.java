package dev.underway.tools.console.server;

import dev.underway.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The console's parameters, checked. */
public record Settings(
    String address,
    int port,
    String hosts,
    boolean tls,
    String certificate,
    String tiles,
    String tilesCredit) {
  /** Its origin goes into a header, so it may hold only what a host name does. */
  private static final Pattern TILES =
      Pattern.compile("(https?://(?:\\{s}\\.)?[\\w.-]+(?::\\d+)?)/\\S*\\{z}\\S*");

  public Settings {
    if (address.isBlank()) {
      throw new RefusedException("console.address is empty; 0.0.0.0 means every network");
    } else if (!hosts.matches("[\\w., -]*")) {
      throw new RefusedException(
          "console.hosts takes bare names, such as rover.local; not '" + hosts + "'");
    } else if (!tls && !certificate.isEmpty()) {
      throw new RefusedException("console.certificate needs console.tls=true");
    } else if (!tiles.isEmpty() && !TILES.matcher(tiles).matches()) {
      throw new RefusedException(
          "console.tiles must be like https://tiles.example.org/{z}/{x}/{y}.png, not '"
              + tiles
              + "'");
    }
  }

  /** The names that the console answers to. */
  List<String> names() {
    return Stream.of(("localhost," + hosts).toLowerCase(Locale.ROOT).split("[, ]+"))
        .distinct()
        .toList();
  }

  /** Where the page may load tiles from, as a Content-Security-Policy names it; or empty. */
  String tileSource() {
    Matcher url = TILES.matcher(tiles);
    return url.matches() ? url.group(1).replace("{s}", "*") : "";
  }
}
