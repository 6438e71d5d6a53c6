package dev.underway.experiment;

/** Which of the two arms. */
public enum Side {
  A,
  B;

  Side other() {
    return this == A ? B : A;
  }
}
