package dev.underway.tools.cli.jobs;

/** How a job ended. It has told the user why. */
public enum Outcome {
  DONE(0),
  FAILED(1),
  BAD_INPUT(2);

  private final int exitStatus;

  Outcome(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  public int exitStatus() {
    return exitStatus;
  }
}
