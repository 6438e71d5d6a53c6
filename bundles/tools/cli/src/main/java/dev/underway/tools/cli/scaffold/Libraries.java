package dev.underway.tools.cli.scaffold;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The jars that a plugin project needs: the testkit, the shipped plugins, the serial API, and all
 * that they import. Their manifests say which those are, so there is no list to keep.
 */
final class Libraries {
  private static final List<String> SERVICES =
      List.of("dev.underway.api.", "dev.underway.drivers.serial.");

  private record Jar(Path file, Set<String> packages, Set<String> imports, boolean isWanted) {}

  private Libraries() {}

  static List<Path> of(Path distribution) throws IOException {
    List<Jar> chosen = read(distribution.resolve("kit"), false);
    List<Jar> others = read(distribution.resolve("bundles"), false);
    others.stream().filter(Jar::isWanted).forEach(chosen::add);
    others.addAll(read(distribution.resolve("lib"), true));
    for (int i = 0; i < chosen.size(); i++) {
      for (String needed : chosen.get(i).imports()) {
        if (chosen.stream().noneMatch(jar -> jar.packages().contains(needed))) {
          others.stream()
              .filter(jar -> jar.packages().contains(needed))
              .findFirst()
              .ifPresent(chosen::add);
        }
      }
    }
    return chosen.stream().map(Jar::file).toList();
  }

  /** Without its version, so that a project's pom holds for the next release too. */
  static String plainName(Path jar) {
    return jar.getFileName().toString().replaceFirst("-\\d+\\.\\d.*\\.jar$", ".jar");
  }

  /** What a jar of the launcher's class path imports serves the command line, and no test. */
  private static List<Jar> read(Path folder, boolean onClassPath) throws IOException {
    List<Jar> jars = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".jar")).sorted().toList()) {
        try (JarFile jar = new JarFile(file.toFile())) {
          Attributes headers =
              Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new).getMainAttributes();
          String offers = Objects.toString(headers.getValue("Provide-Capability"), "");
          jars.add(
              new Jar(
                  file,
                  packages(jar),
                  onClassPath ? Set.of() : imports(headers),
                  SERVICES.stream().anyMatch(offers::contains)));
        }
      }
    }
    return jars;
  }

  private static Set<String> packages(JarFile jar) {
    return jar.stream()
        .map(entry -> entry.getName())
        .filter(name -> name.endsWith(".class") && name.contains("/"))
        .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
        .collect(Collectors.toSet());
  }

  private static Set<String> imports(Attributes headers) {
    String header = Objects.toString(headers.getValue("Import-Package"), "");
    return Stream.of(header.replaceAll("\"[^\"]*\"", "").split(","))
        .filter(clause -> !clause.contains("resolution:=optional"))
        .map(clause -> clause.split(";", 2)[0].strip())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
