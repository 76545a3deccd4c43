package org.froglingo.bench;

import java.math.BigDecimal;

/** The bound that a figure is to keep. */
record Target(double bound, boolean upper) {
  static Target atLeast(double bound) {
    return new Target(bound, false);
  }

  static Target atMost(double bound) {
    return new Target(bound, true);
  }

  /** The two last cells of a row. */
  String cells(double figure, String unit) {
    boolean met = upper ? figure <= bound : figure >= bound;
    return (upper ? "≤ " : "≥ ")
        + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString()
        + unit
        + (met ? " | met" : " | **missed**");
  }
}
