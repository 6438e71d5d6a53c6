package dev.underway.tools.shell;

import dev.underway.tools.shell.remote.Visitor;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Whoever is at the other end of a session, by whatever transport.
 *
 * @param folder where relative paths start
 * @param in read only by a command that takes a file from the caller
 */
record Caller(Path folder, InputStream in, OutputStream out, OutputStream err, Visitor visitor) {}
