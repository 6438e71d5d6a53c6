package dev.underway.tools.cli.host;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A command could not do its work, although its input was good. The message is for a user. */
public final class FailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailedException(String message) {
    super(message);
  }

  public FailedException(String what, Throwable cause) {
    super(what + ": " + reason(cause), cause);
  }

  /** A failure in words. Java's messages about files often hold nothing but the path. */
  public static String reason(Throwable failure) {
    if (failure instanceof UncheckedIOException && failure.getCause() != null) {
      return reason(failure.getCause());
    }
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    } else if (failure instanceof FileAlreadyExistsException) {
      return message + ": a file is in the way";
    }
    return message;
  }
}
