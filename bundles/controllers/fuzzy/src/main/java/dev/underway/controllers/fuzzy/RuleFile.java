package dev.underway.controllers.fuzzy;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a table of rules: its format, a row that names the columns, and a row for each error. */
final class RuleFile {
  private static final String TERMS = "NM, NS, ZE, PS and PM";
  private static final int SETS = Term.values().length;
  private static final int MOST_BYTES = 1 << 16;
  private static final Pattern GAP = Pattern.compile("[\\s\\p{Z}\\p{C},;:|\"]+");
  private static final Pattern TEXT = Pattern.compile("(?is)(#.*)?\\s*format\\s*:.*");

  private final List<Term> columns = new ArrayList<>();
  private final Map<Term, Map<Term, Term>> table = new EnumMap<>(Term.class);
  private boolean versioned;

  private RuleFile() {}

  /** Whether the parameter is the rules themselves, and not the name of a file. */
  static boolean isText(String parameter) {
    return TEXT.matcher(parameter).matches();
  }

  static Rules read(String file) {
    try {
      Path path = Path.of(file);
      if (!Files.isRegularFile(path)) {
        throw new RefusedException("fuzzy.rules: there is no file " + path.toAbsolutePath());
      }
      if (Files.size(path) > MOST_BYTES) {
        throw new RefusedException(file + " is too large to be a table of rules");
      }
      byte[] bytes = Files.readAllBytes(path);
      boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      return parse(file, new String(bytes, wide ? UTF_16 : UTF_8));
    } catch (IOException | InvalidPathException e) {
      throw new RefusedException("fuzzy.rules: cannot read " + file + ": " + e, e);
    }
  }

  /** Refuses a mistake by the name of its source and its line. */
  static Rules parse(String source, String text) {
    RuleFile file = new RuleFile();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String content = lines.get(i).split("#", 2)[0].toUpperCase(Locale.ROOT);
      List<String> words = GAP.splitAsStream(content).filter(it -> !it.isEmpty()).toList();
      try {
        file.take(words);
      } catch (RefusedException mistake) {
        throw new RefusedException(source + ":" + (i + 1) + ": " + mistake.getMessage(), mistake);
      }
    }
    List<Term> missing =
        Arrays.stream(Term.values()).filter(it -> !file.table.containsKey(it)).toList();
    if (!missing.isEmpty()) {
      throw new RefusedException(source + ": there is no row for the error " + missing.get(0));
    }
    return new Rules(file.table);
  }

  private void take(List<String> words) {
    if (words.isEmpty()) {
      return;
    }
    if (!versioned) {
      takeFormat(words);
    } else if (columns.isEmpty()) {
      words.forEach(it -> columns.add(term(it)));
      if (columns.size() != SETS || columns.stream().distinct().count() != SETS) {
        throw new RefusedException("the first row must name the columns " + TERMS + ", once each");
      }
    } else {
      takeRow(words);
    }
  }

  private void takeFormat(List<String> words) {
    if (words.size() != 2 || !words.get(0).equals("FORMAT")) {
      throw new RefusedException("the rules must start with 'format: 1'; comments start with #");
    }
    if (!words.get(1).equals("1")) {
      throw new RefusedException("this release reads format 1, not " + words.get(1));
    }
    versioned = true;
  }

  private void takeRow(List<String> words) {
    if (words.size() != SETS + 1) {
      throw new RefusedException(
          "a row is the error and 5 conclusions, but this has " + words.size() + " words");
    }
    Map<Term, Term> row = new EnumMap<>(Term.class);
    for (int i = 0; i < SETS; i++) {
      row.put(columns.get(i), term(words.get(i + 1)));
    }
    if (table.put(term(words.get(0)), row) != null) {
      throw new RefusedException("there is already a row for the error " + words.get(0));
    }
  }

  private static Term term(String word) {
    return Arrays.stream(Term.values())
        .filter(it -> it.name().equals(word))
        .findFirst()
        .orElseThrow(() -> new RefusedException("'" + word + "' is none of " + TERMS));
  }
}
