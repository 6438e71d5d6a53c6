package dev.underway.tools.cli.scaffold;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;

/** A plugin project: a template filled in, with its own copy of the jars that it builds with. */
public final class Project {
  private final Path distribution;
  private final String version;
  private final Names names;

  /**
   * Takes the kind and the name as they were typed.
   *
   * @throws RefusedException if either cannot be used
   */
  public Project(Path distribution, String version, String kind, String name) {
    this.distribution = distribution;
    this.version = version;
    names = new Names(kind, name);
  }

  /** The plugin's source file, from the project's root. */
  public String source() {
    return "src/main/java/" + folder() + "/" + names.className() + ".java";
  }

  /**
   * Writes all of the project or none of it.
   *
   * @throws RefusedException if something is there already
   */
  public void writeTo(Path root) throws IOException {
    Map<String, String> words = words();
    Map<String, String> templates = new LinkedHashMap<>();
    templates.put("pom.xml", "project/pom.xml");
    templates.put("README.md", "project/README.md");
    templates.put(".gitignore", "project/gitignore");
    templates.put(source(), names.kind() + "/Plugin.java");
    templates.put(
        "src/test/java/" + folder() + "/" + names.className() + "Test.java",
        names.kind() + "/PluginTest.java");

    Map<String, byte[]> files = new LinkedHashMap<>();
    for (Map.Entry<String, String> file : templates.entrySet()) {
      String text = Files.readString(template(file.getValue()));
      files.put(file.getKey(), filled(text, words).getBytes(UTF_8));
    }
    for (Path jar : Libraries.of(distribution)) {
      files.put("lib/" + Libraries.plainName(jar), Files.readAllBytes(jar));
    }
    FreshFolder.write(root, files);
  }

  /** In order, since a kind's own words hold others. */
  private Map<String, String> words() throws IOException {
    Properties own = new Properties();
    try (Reader file = Files.newBufferedReader(template(names.kind() + "/kind.properties"))) {
      own.load(file);
    }
    Map<String, String> words = new LinkedHashMap<>();
    own.forEach((key, value) -> words.put(key.toString(), value.toString()));
    words.put("kind", names.kind());
    words.put("name", names.plugin());
    words.put("package", names.packageName());
    words.put("folder", folder());
    words.put("class", names.className());
    words.put("version", version);
    return words;
  }

  private static String filled(String template, Map<String, String> words) {
    String text = template;
    for (Map.Entry<String, String> word : words.entrySet()) {
      text = text.replace("{{" + word.getKey() + "}}", word.getValue());
    }
    return text;
  }

  private String folder() {
    return names.packageName().replace('.', '/');
  }

  private Path template(String name) {
    return distribution.resolve("kit/templates").resolve(name);
  }
}
