package dev.underway.tools.shell;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/**
 * Whoever is at the other end of a session, by whatever transport.
 *
 * @param folder where relative paths start
 * @param present whether the caller is still connected
 */
record Caller(Path folder, OutputStream out, OutputStream err, BooleanSupplier present) {}
