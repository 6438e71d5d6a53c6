package dev.underway.tools.cli.jobs;

/** The framework properties by which bundles find their folders. Each is an absolute path. */
public final class Folders {
  /** The distribution, which holds {@code scenarios}. */
  public static final String DISTRIBUTION = "underway.distribution";

  /** The vehicle's data folder. */
  public static final String DATA = "underway.data";

  private Folders() {}
}
