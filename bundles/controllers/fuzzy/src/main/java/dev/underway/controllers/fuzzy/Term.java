package dev.underway.controllers.fuzzy;

/** The five fuzzy sets: negative medium and small, zero, and positive small and medium. */
enum Term {
  NM(-2),
  NS(-1),
  ZE(0),
  PS(1),
  PM(2);

  private final int centre;

  Term(int centre) {
    this.centre = centre;
  }

  /** How far an input, in widths, belongs to this set. The outer two reach to infinity. */
  double membership(double input) {
    return Math.max(0, 1 - Math.abs(Math.max(-2, Math.min(input, 2)) - centre));
  }

  /** The output that it stands for, where medium is 1. */
  double output(double small) {
    return Math.abs(centre) == 1 ? centre * small : centre / 2.0;
  }
}
