package dev.underway.deploy.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  private static final String BUNDLE =
      "Bundle-SymbolicName: mine;singleton:=true\nBundle-Version: 1.2.3.SNAPSHOT\n";

  @TempDir Path folder;

  @Test
  void eachDeploymentGetsAVersionOfItsOwn() throws IOException {
    Archive archive = archive(BUNDLE, "a.txt", new byte[] {7});
    try (var jar =
        new JarInputStream(new ByteArrayInputStream(archive.stamped(archive.version(12, 0))))) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Bundle-Version"))
          .isEqualTo("1.2.3.d000012");
      assertThat(jar.getManifest().getMainAttributes().getValue("Bundle-SymbolicName"))
          .isEqualTo("mine");
      assertThat(jar.getNextEntry().getName()).isEqualTo("a.txt");
      assertThat(jar.readAllBytes()).containsExactly(7);
    }
  }

  @Test
  void aJarThatExpandsTooFarIsRefusedAlsoInsideAnother() throws IOException {
    ByteArrayOutputStream library = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(library)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("zeros"));
      for (int i = 0; i <= 128; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    Path plain = Files.write(folder.resolve("plain.jar"), library.toByteArray());
    assertThatThrownBy(() -> new Archive(plain)).hasMessageContaining("limit of 128 MB");
    assertThatThrownBy(() -> archive(BUNDLE, "lib.jar", library.toByteArray()))
        .hasMessageContaining("limit of 128 MB");
  }

  @Test
  void fragmentsAndEntriesOutsideTheJarAreRefused() {
    assertThatThrownBy(() -> archive(BUNDLE + "Fragment-Host: a\n", "a", new byte[0]))
        .hasMessageContaining("fragment");
    assertThatThrownBy(() -> archive(BUNDLE, "../a", new byte[0])).hasMessageContaining("outside");
  }

  private Archive archive(String manifest, String name, byte[] content) throws IOException {
    Path file = folder.resolve("bundle.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry(JarFile.MANIFEST_NAME));
      zip.write(manifest.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return new Archive(file);
  }
}
