package dev.underway.tools.cli.jobs;

/** The framework properties by which bundles find their folders. Each is an absolute path. */
public final class Folders {
  /** The distribution, which holds {@code scenarios}. */
  public static final String DISTRIBUTION = "underway.distribution";

  /** The vehicle's data folder. */
  public static final String DATA = "underway.data";

  /** The file of the user's signing key, which may not exist yet. */
  public static final String KEY = "underway.key";

  private Folders() {}
}
