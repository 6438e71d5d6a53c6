package dev.underway.tools.shell.remote;

import dev.underway.keys.User;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Someone whom a transport has let in.
 *
 * @param user asked before each command; it throws a refusal once their key is revoked
 * @param present whether they are still connected
 */
public record Visitor(Supplier<User> user, BooleanSupplier present) {}
