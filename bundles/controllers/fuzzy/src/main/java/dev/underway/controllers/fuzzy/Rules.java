package dev.underway.controllers.fuzzy;

import java.util.EnumMap;
import java.util.Map;

/**
 * A conclusion for each set of the error and each set of its change.
 *
 * @param table by error, and then by change; complete
 */
record Rules(Map<Term, Map<Term, Term>> table) {
  /** Table 6.2 of the thesis. A positive error gives a negative output. */
  static final Rules THESIS =
      RuleFile.parse(
          "the built-in rules",
          """
          format: 1
              NM NS ZE PS PM
          NM  PM PM PM PS ZE
          NS  PM PM PS ZE NS
          ZE  PM PS ZE NS NM
          PS  PS ZE NS NM NM
          PM  ZE NS NM NM NM
          """);

  /**
   * Mamdani's inference, and the centre of gravity of its conclusions: from −1 to 1. The inputs are
   * in widths.
   */
  double infer(double error, double change, double small) {
    Map<Term, Double> grades = new EnumMap<>(Term.class);
    table.forEach(
        (row, conclusions) ->
            conclusions.forEach(
                (column, conclusion) ->
                    grades.merge(
                        conclusion,
                        Math.min(row.membership(error), column.membership(change)),
                        Math::max)));
    double moment = 0;
    double weight = 0;
    for (Map.Entry<Term, Double> grade : grades.entrySet()) {
      moment += grade.getValue() * grade.getKey().output(small);
      weight += grade.getValue();
    }
    return moment / weight;
  }

  /** Tells tables apart in a recording, however their files were laid out. */
  int fingerprint() {
    return table.toString().hashCode() & Integer.MAX_VALUE;
  }
}
