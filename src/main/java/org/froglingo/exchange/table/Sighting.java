package org.froglingo.exchange.table;

/** A cell that decided something, kept to name it in a note or an error. */
record Sighting(long line, String cell) {
  @Override
  public String toString() {
    return Cells.brief(cell) + " on line " + line;
  }
}
