package dev.underway.protocols.mavlink;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shortens parameters' keys to MAVLink's 16 characters. */
final class ParameterIds {
  private static final int LONGEST = 16;

  /** Stations group parameters by their first word, so an owner is always cut the same. */
  private static final int OWNER = 5;

  private static final int HASH = 4;

  private ParameterIds() {}

  /** Keys by their ids. Keys that would share an id all end in a hash, so none gets another's. */
  static Map<String, String> of(Collection<String> keys) {
    Map<String, List<String>> sharers =
        keys.stream().collect(Collectors.groupingBy(ParameterIds::shortened));
    Map<String, String> ids = new TreeMap<>();
    sharers.forEach(
        (id, group) ->
            group.forEach(key -> ids.put(group.size() == 1 ? id : hashed(id, key), key)));
    return ids;
  }

  /** Takes letters off the longest word until it fits. */
  private static String shortened(String key) {
    String upper = key.toUpperCase(Locale.ROOT);
    int dot = upper.lastIndexOf('.');
    String owner = cut(upper.substring(0, dot).replaceAll("[^A-Z0-9]", ""), OWNER) + "_";
    String[] words = upper.substring(dot + 1).split("[^A-Z0-9]+", -1);
    while (owner.length() + String.join("_", words).length() > LONGEST) {
      int longest =
          IntStream.range(0, words.length)
              .reduce(0, (a, b) -> words[b].length() >= words[a].length() ? b : a);
      if (words[longest].length() <= 1) {
        break;
      }
      words[longest] = cut(words[longest], words[longest].length() - 1);
    }
    return cut(owner + String.join("_", words), LONGEST);
  }

  private static String hashed(String id, String key) {
    String hash = HexFormat.of().withUpperCase().toHexDigits((short) (key.hashCode() % 65_521));
    return cut(id, LONGEST - HASH - 1) + "_" + hash;
  }

  private static String cut(String text, int length) {
    return text.substring(0, Math.min(length, text.length()));
  }
}
