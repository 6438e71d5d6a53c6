package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Jar;
import dev.underway.tests.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep every shipped plugin as an outsider would write it. */
class ArchitectureIT {
  private static final Pattern UNREPEATABLE =
      Pattern.compile(
          "\\bMath\\.(a?(sin|cos|tan)h?|atan2|exp|expm1|log|log1p|log10|pow|hypot|cbrt|random)\\("
              + "|nanoTime|currentTimeMillis|Instant\\.now|Random\\(\\)|ThreadLocalRandom");

  @ParameterizedTest
  @CsvSource({
    "platform/api, api",
    "platform/math, api",
    "platform/kernel, api",
    "estimators, api math",
    "behaviors, api math",
    "controllers, api math",
    "protocols, api math drivers.serial",
    "drivers, api math drivers.serial",
    "simulation, api math simulation.world"
  })
  void bundlesImportOnlyWhatTheirLayerMay(String layer, String allowed) throws Exception {
    for (Path file : files(layer, "target/[^/]+\\.jar")) {
      try (Jar jar = new Jar(file.toFile())) {
        Set<String> imports =
            new Parameters(jar.getManifest().getMainAttributes().getValue("Import-Package"))
                .keySet();
        assertThat(imports)
            .as("the imports of %s", file)
            .filteredOn(
                name ->
                    name.startsWith("dev.underway.") && !jar.hasDirectory(name.replace('.', '/')))
            .allMatch(
                name ->
                    name.matches(
                        "dev\\.underway\\.(%s)(\\..*)?".formatted(allowed.replace(' ', '|'))));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "platform/api",
    "platform/math",
    "platform/guard",
    "estimators",
    "behaviors",
    "controllers"
  })
  void whatDecidesCommandsGivesTheSameBitsOnEveryMachine(String layer) throws IOException {
    List<Path> sources = files(layer, "src/main/.*\\.java");
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      assertThat(source).content().doesNotContainPattern(UNREPEATABLE);
    }
  }

  @Test
  void theKernelAndTheGuardKnowNoPluginByName() throws IOException {
    String names =
        files("", "(estimators|behaviors|controllers|protocols)/[^/]+/pom\\.xml").stream()
            .map(pom -> pom.getParent().getFileName().toString())
            .collect(Collectors.joining("|"));
    assertThat(names).contains("helmsman");
    for (Path source : files("platform", "(kernel|guard)/src/main/.*\\.java")) {
      assertThat(source).content().doesNotContainPattern("\"(" + names + ")[\".@]");
    }
  }

  private static List<Path> files(String layer, String ending) throws IOException {
    Path folder = Project.ROOT.resolve("bundles").resolve(layer);
    try (Stream<Path> all = Files.walk(Project.ROOT.resolve("bundles"))) {
      return all.filter(it -> it.startsWith(folder) && it.toString().matches(".*/" + ending))
          .toList();
    }
  }
}
