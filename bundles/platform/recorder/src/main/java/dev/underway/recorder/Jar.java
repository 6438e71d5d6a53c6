package dev.underway.recorder;

import java.util.function.Supplier;

/**
 * A bundle that ran, and is no part of the release.
 *
 * @param name its symbolic name
 * @param version the one that it had on the vehicle
 * @param seal for a jar with no signature of its own, a signed note from the user who ran it
 * @param content reads its bytes
 */
public record Jar(String name, String version, String seal, Supplier<byte[]> content) {
  @Override
  public String toString() {
    return name + " " + version;
  }
}
