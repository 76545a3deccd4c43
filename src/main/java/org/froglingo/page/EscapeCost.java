package org.froglingo.page;

import java.util.function.UnaryOperator;
import org.froglingo.eval.Budget;

/**
 * Charges for escaping a long value. That cannot be stopped halfway, and can make the value nine
 * times as long, so its size is first measured piece by piece.
 */
final class EscapeCost {
  /** A value up to this length is paid for when it has been written. */
  static final int PIECE = 1 << 14;

  /** The escaped text is copied on its way to the output. */
  private static final long COPIES = 3;

  /** Keeps a piece from being read as the start of a value, such as a URL's scheme. */
  private static final String MIDDLE = "./";

  private EscapeCost() {}

  /** Charges for a text, and escapes it. */
  static String escaped(Budget budget, String text, UnaryOperator<String> escape) {
    if (text.length() > PIECE) {
      charge(budget, text, escape);
    }
    return escape.apply(text);
  }

  static void charge(Budget budget, String text, UnaryOperator<String> escape) {
    long length = 0;
    for (int at = 0; at < text.length(); at += PIECE) {
      String piece = text.substring(at, Math.min(text.length(), at + PIECE));
      budget.stepMany(piece.length() / 4);
      length += Math.max(piece.length(), escape.apply(MIDDLE + piece).length());
    }
    budget.reserveBytes(COPIES * length);
  }
}
