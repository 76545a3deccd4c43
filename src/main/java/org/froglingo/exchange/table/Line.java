package org.froglingo.exchange.table;

import java.util.List;

/** One record of a CSV file, and the line on which it starts. */
record Line(long number, List<String> cells) {
  /** The number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && Cells.isBlank(cells.get(extent - 1))) {
      extent--;
    }
    return extent;
  }

  long filled() {
    return cells.stream().filter(cell -> !Cells.isBlank(cell)).count();
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }
}
