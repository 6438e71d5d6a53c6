package dev.underway.files;

import dev.underway.api.RefusedException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A user's text file, in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
public final class TextFile {
  /** The size of the largest file that is read. */
  public static final int MOST_BYTES = 256 << 20;

  private static final int LONGEST_QUOTE = 60;

  private final String name;
  private final byte[] bytes;
  private final Encoding encoding;

  private TextFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    this.encoding = Encoding.of(bytes);
  }

  /**
   * Reads a file.
   *
   * @throws RefusedException if it is missing, unreadable, too large, empty or not text
   */
  public static TextFile read(Path file) {
    return of(file.toString(), bytes(file));
  }

  /**
   * Takes a file's content, which must not change afterwards.
   *
   * @param name what messages call it
   * @throws RefusedException if it is too large, empty or not text
   */
  public static TextFile of(String name, byte[] bytes) {
    checkSize(name, bytes.length);
    TextFile file = new TextFile(name, bytes);
    file.checkIsText();
    return file;
  }

  /**
   * A file's content, for a caller that must look at it before it is taken as text.
   *
   * @throws RefusedException if it is missing, unreadable or too large
   */
  public static byte[] bytes(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new RefusedException("this is a folder, not a file").at(name);
    }
    try (InputStream in = Files.newInputStream(file)) {
      checkSize(name, Files.size(file));
      // A pipe has no size, so the limit is also kept while reading.
      byte[] bytes =
          Files.isRegularFile(file) ? Files.readAllBytes(file) : in.readNBytes(MOST_BYTES + 1);
      checkSize(name, bytes.length);
      return bytes;
    } catch (NoSuchFileException e) {
      throw new RefusedException("no such file", e).at(name);
    } catch (AccessDeniedException e) {
      throw new RefusedException("no permission to read it", e).at(name);
    } catch (IOException e) {
      throw new RefusedException("cannot be read: " + e.getMessage(), e).at(name);
    }
  }

  /** Some of a file's text for a message: in quotes, short, and unable to steer a terminal. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + start.replaceAll("[\\p{Cc}\\p{Cf}]", " ") + "'";
  }

  public String name() {
    return name;
  }

  /** The whole text, without its byte-order mark. */
  public String text() {
    return new String(bytes, encoding.start(), bytes.length - encoding.start(), encoding.charset());
  }

  /** The text from its start. The reader holds no resource, so it need not be closed. */
  public BufferedReader reader() {
    InputStream in = new ByteArrayInputStream(bytes, encoding.start(), bytes.length);
    return new BufferedReader(new InputStreamReader(in, encoding.charset()));
  }

  /** A refusal of the file as a whole, to be thrown. */
  public RefusedException refusal(String cause) {
    return new RefusedException(cause).at(name);
  }

  /** A refusal of a line, counted from 1, to be thrown. */
  public RefusedException refusal(int line, String cause) {
    return new RefusedException(cause).at(name + ":" + line);
  }

  private static void checkSize(String name, long size) {
    if (size > MOST_BYTES) {
      throw new RefusedException("the file is over the limit of " + (MOST_BYTES >> 20) + " MiB")
          .at(name);
    }
  }

  private void checkIsText() {
    BufferedReader in = reader();
    char[] buffer = new char[8192];
    boolean blank = true;
    try {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] <= '\b') {
            throw refusal("this is not a text file; save a spreadsheet as CSV, unpack an archive");
          }
          blank &= buffer[i] <= ' ';
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (blank) {
      throw refusal("the file is empty");
    }
  }
}
