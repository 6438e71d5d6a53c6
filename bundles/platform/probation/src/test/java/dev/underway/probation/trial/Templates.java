package dev.underway.probation.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Described;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** The plugins that {@code underway new} starts a project with. */
final class Templates {
  private Templates() {}

  /** Compiles the template of a slot into a folder, as the plugin {@code new-SLOT}. */
  static Described compile(Slot slot, Path folder)
      throws IOException, ReflectiveOperationException {
    String type = "New" + slot.name();
    Path source = folder.resolve(type + ".java");
    Files.writeString(
        source,
        Files.readString(Field.ROOT.resolve("cnf/templates/" + slot + "/Plugin.java"))
            .replace("{{package}}", "fresh")
            .replace("{{class}}", type)
            .replace("{{name}}", "new-" + slot));
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-d", "" + folder, "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Templates.class.getClassLoader());
    return loader
        .loadClass("fresh." + type)
        .asSubclass(Described.class)
        .getConstructor()
        .newInstance();
  }
}
