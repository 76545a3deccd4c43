package org.froglingo.exchange.table;

import java.util.Set;
import java.util.regex.Pattern;
import org.froglingo.term.Numeric;

/** The ways that people write numbers, and which of them a cell could be in. */
final class Numerals {
  /** By decimal mark. The other mark, a space or an apostrophe may group the digits. */
  enum Style {
    POINT('.', ','),
    COMMA(',', '.');

    final char mark;
    private final Pattern pattern;

    Style(char mark, char grouping) {
      this.mark = mark;
      String groups = "[1-9]\\d{0,2}([" + grouping + " \u00A0\u202F\u2009'’])\\d{3}(?:\\1\\d{3})*+";
      String fraction = "[" + mark + "]\\d++";
      // An exponent needs a fraction or a sign: 2E10 is more often a code than a number.
      pattern =
          Pattern.compile(
              "[-−]?(?:%s(?:%s)?|(?:0|[1-9]\\d*+)(?:%2$s(?:[eE]\\d{1,4})?|(?:%2$s)?[eE][-+]\\d{1,4})?|%2$s)"
                  .formatted(groups, fraction));
    }
  }

  private static final Set<Style> BOTH = Set.of(Style.POINT, Style.COMMA);
  private static final Set<Style> POINT = Set.of(Style.POINT);
  private static final Set<Style> COMMA = Set.of(Style.COMMA);

  private Numerals() {}

  /** The styles in which a trimmed cell is a number that loses nothing. */
  static Set<Style> stylesOf(String cell) {
    if (isInteger(cell)) {
      return BOTH;
    } else if (cell.isEmpty() || cell.equals("-0") || Character.isLetter(cell.charAt(0))) {
      return Set.of();
    }
    boolean point = Style.POINT.pattern.matcher(cell).matches();
    boolean comma = Style.COMMA.pattern.matcher(cell).matches();
    return point && comma ? BOTH : point ? POINT : comma ? COMMA : Set.of();
  }

  /** Whether a cell is just digits, perhaps after a minus, and as its number would print. */
  static boolean isInteger(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    for (int i = start; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return cell.length() > start && (cell.charAt(start) != '0' || cell.length() == 1);
  }

  /** Reads a cell that is a number in this style. */
  static Numeric parse(String cell, Style style) {
    if (isInteger(cell)) {
      return Numeric.parse(cell);
    }
    StringBuilder digits = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == style.mark || c == '−') {
        digits.append(c == '−' ? '-' : '.');
      } else if (c == '-' || Character.isLetterOrDigit(c)) {
        digits.append(c);
      }
    }
    return Numeric.parse(digits.toString());
  }
}
