package dev.underway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds bundles with bnd, as a plugin's author would. */
public final class Jars {
  private Jars() {}

  /**
   * A bundle of the package that holds a test's plugin, in which that plugin alone is a component.
   */
  public static Path of(Class<?> plugin, String version, Path folder) {
    try (Builder bnd = new Builder()) {
      bnd.addClasspath(
          new File(plugin.getProtectionDomain().getCodeSource().getLocation().toURI()));
      for (Path bundle : Project.bundles()) {
        bnd.addClasspath(bundle.toFile());
      }
      bnd.setProperty("Bundle-SymbolicName", plugin.getName().replace('$', '.'));
      bnd.setProperty("Bundle-Version", version);
      bnd.setProperty("-privatepackage", plugin.getPackageName());
      bnd.setProperty("-dsannotations", plugin.getName());
      Jar jar = bnd.build();
      assertThat(bnd.getErrors()).isEmpty();
      Path file = Files.createTempFile(folder, plugin.getSimpleName(), ".jar");
      jar.write(file.toFile());
      return file;
    } catch (Exception e) {
      throw new IllegalStateException("cannot build " + plugin, e);
    }
  }

  /** A copy of a shipped bundle with another version, and if any are named, only these plugins. */
  public static Path reissue(String name, String version, Path file, String... components) {
    Path shipped =
        Project.bundles().stream()
            .filter(it -> it.getFileName().toString().matches(name + "-\\d.*"))
            .findFirst()
            .orElseThrow();
    try (Jar jar = new Jar(shipped.toFile())) {
      jar.getManifest().getMainAttributes().putValue("Bundle-Version", version);
      if (components.length > 0) {
        String only =
            Stream.of(components)
                .map(it -> "OSGI-INF/" + it + ".xml")
                .collect(Collectors.joining(","));
        jar.getManifest().getMainAttributes().putValue("Service-Component", only);
      }
      jar.setManifest(jar.getManifest());
      jar.write(file.toFile());
      return file;
    } catch (Exception e) {
      throw new IllegalStateException("cannot copy " + shipped, e);
    }
  }
}
