package dev.underway.tools.console.api;

import dev.underway.tools.console.access.Links;
import dev.underway.tools.console.json.Json;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** What a route answers. */
public sealed interface Reply {
  String JSON = "application/json";

  /** Content that is in memory. */
  record Bytes(String mediaType, ByteBuffer content) implements Reply {}

  /** A page that runs no script and loads nothing. */
  record Document(String html) implements Reply {}

  /** A file to save. */
  record Download(Path file, String name) implements Reply {}

  /** The live stream, for as long as a link is valid. */
  record Live(Links.Link link, int framesPerSecond) implements Reply {}

  static Bytes json(Object value) {
    return new Bytes(JSON, ByteBuffer.wrap(Json.bytes(value)));
  }
}
