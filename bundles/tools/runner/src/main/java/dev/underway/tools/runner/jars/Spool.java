package dev.underway.tools.runner.jars;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;

/**
 * Copies of bundles on disk. In the heap, a large one would bring on a collection that costs
 * cycles.
 */
record Spool(Path folder) {
  /**
   * A bundle as a jar.
   *
   * @param digest its SHA-256, in hexadecimal
   */
  record Copy(Path file, String digest) {
    byte[] read() {
      try {
        return Files.readAllBytes(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * From the files as Felix holds them. The same files always give the same jar, which is kept
   * once.
   */
  Copy of(Bundle bundle) throws IOException {
    Path draft = Files.createDirectories(folder).resolve("draft");
    MessageDigest digest = Contents.sha256();
    try (ZipOutputStream zip =
        new ZipOutputStream(
            new DigestOutputStream(
                new BufferedOutputStream(Files.newOutputStream(draft)), digest))) {
      for (String name : Contents.namesIn(bundle)) {
        zip.putNextEntry(Contents.entry(name));
        try (InputStream content = bundle.getEntry(name).openStream()) {
          content.transferTo(zip);
        }
      }
    }
    String hex = HexFormat.of().formatHex(digest.digest());
    return new Copy(
        Files.move(draft, folder.resolve(hex + ".jar"), StandardCopyOption.ATOMIC_MOVE), hex);
  }
}
