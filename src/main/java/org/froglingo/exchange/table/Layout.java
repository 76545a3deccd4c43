package org.froglingo.exchange.table;

import java.util.List;

/**
 * How a CSV file is laid out.
 *
 * @param padded whether spaces follow its separators, and so are no part of its cells
 * @param skipped the number of lines above the header, or above the first row if there is none
 */
record Layout(char delimiter, boolean padded, long skipped, List<String> notes) {
  String separator() {
    return switch (delimiter) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      default -> Cells.brief(String.valueOf(delimiter));
    };
  }
}
