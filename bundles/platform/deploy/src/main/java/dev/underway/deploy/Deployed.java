package dev.underway.deploy;

/**
 * A deployed bundle.
 *
 * @param number counts a data folder's deployments
 * @param version the jar's own, with that number as its qualifier
 * @param digest the jar's SHA-256
 * @param signer the name that its key had
 */
public record Deployed(int number, String name, String version, String digest, String signer) {
  /** Whether a choice such as {@code mine@1.0.0.d000007} is of a plugin in this bundle. */
  public boolean holds(String choice) {
    return choice.endsWith("@" + version);
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
