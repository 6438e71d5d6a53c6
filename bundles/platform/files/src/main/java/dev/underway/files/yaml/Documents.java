package dev.underway.files.yaml;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Parses a file into nodes. It constructs no objects, so a tag can do no harm. */
final class Documents {
  private static final int MOST_MEGABYTES = 8;
  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setSchema(new CoreSchema())
          .setCodePointLimit(MOST_MEGABYTES << 20)
          .build();

  private Documents() {}

  static Node read(Path file) {
    if (Files.isDirectory(file)) {
      throw new RefusedException(file + " is a folder, not a YAML file");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      if (Files.size(file) > MOST_MEGABYTES << 20) {
        throw new RefusedException(file + " is over the limit of " + MOST_MEGABYTES + " MB");
      }
      return new Compose(SETTINGS)
          .composeInputStream(bytes)
          .orElseThrow(() -> new RefusedException(file + " is empty"));
    } catch (NoSuchFileException e) {
      throw new RefusedException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new RefusedException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new RefusedException(file + " cannot be read: " + e.getMessage(), e);
    } catch (MarkedYamlEngineException e) {
      throw new RefusedException("not valid YAML: " + problem(e) + invisibleCause(file), e)
          .at(place(file, e.getProblemMark()));
    } catch (YamlEngineException e) {
      String cause =
          e.getCause() instanceof CharacterCodingException ? "save it as UTF-8" : e.getMessage();
      throw new RefusedException(file + ": not valid YAML: " + cause, e);
    } catch (StackOverflowError e) {
      throw new RefusedException(file + " is nested too deeply", e);
    }
  }

  static String place(Path file, Optional<Mark> mark) {
    return file + mark.map(at -> ":" + (at.getLine() + 1)).orElse("");
  }

  /** Text pasted from a web page often holds spaces that YAML does not take for any. */
  private static String invisibleCause(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      return IntStream.range(0, lines.size())
          .filter(i -> lines.get(i).matches("[^#]*\u00a0.*"))
          .mapToObj(i -> "; line " + (i + 1) + " has a no-break space, so type it anew")
          .findFirst()
          .orElse("");
    } catch (IOException notUtf8) {
      return "";
    }
  }

  /** An unclosed bracket or quote is noticed far from where it opened, so both are named. */
  private static String problem(MarkedYamlEngineException e) {
    return e.getProblem()
        + e.getContextMark()
            .map(at -> " (" + e.getContext() + " from line " + (at.getLine() + 1) + ")")
            .orElse("");
  }
}
