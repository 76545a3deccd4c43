package org.froglingo.exchange.table.grid;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.froglingo.exchange.table.CellText;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;

/**
 * Finds the header among the first rows of a file, which may have title lines above it. It also
 * measures how well those rows form a table, so that the separators of CSV can be compared.
 */
public final class HeaderFinder {
  /** How many rows it should be given. */
  public static final int ROWS = 200;

  private static final int MOST_TITLES = 20;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final List<GridRow> rows;
  private final boolean guessing;
  private final int start;

  public HeaderFinder(List<GridRow> rows, ImportOptions options) {
    this.rows = rows;
    guessing = options.header() && options.skip() == null;
    start = guessing ? findHeaderRow() : 0;
  }

  private int findHeaderRow() {
    int at = 0;
    while (at < Math.min(MOST_TITLES, rows.size() - 1) && isTitle(at)) {
      at++;
    }
    if (at == 0) {
      return 0;
    }
    GridRow header = rows.get(at);
    boolean plausible =
        hasNoNumbers(header) || (followsGap(at) && rows.get(at - 1).filledCount() == 1);
    return plausible && header.filledCount() > 1 && !isTitle(at) ? at : 0;
  }

  /** A title is narrower than most rows below it, or is set apart and makes a poor header. */
  private boolean isTitle(int at) {
    List<GridRow> below = rows.subList(at + 1, rows.size());
    GridRow row = rows.get(at);
    long wider = below.stream().filter(other -> other.usedWidth() > row.usedWidth()).count();
    boolean narrow = row.usedWidth() == 1 ? wider * 2 >= below.size() : wider * 2 > below.size();
    return (wider > 0 && narrow)
        || (row.usedWidth() == 1 && below.size() < MOST_TITLES && wider > 1 && isRunOfTitles(at))
        || (!hasNoNumbers(row)
            && !below.isEmpty()
            && followsGap(at + 1)
            && hasNoNumbers(below.get(0)));
  }

  /** Whether every row after the one-cell rows from here on is wider, as under a long title. */
  private boolean isRunOfTitles(int at) {
    return rows.stream()
        .skip(at)
        .dropWhile(row -> row.usedWidth() == 1)
        .allMatch(row -> row.usedWidth() > 1);
  }

  private boolean followsGap(int at) {
    GridRow above = rows.get(at - 1);
    long breaks = above.cells().stream().flatMapToInt(String::chars).filter(c -> c == '\n').count();
    return rows.get(at).lineNumber() > above.lineNumber() + breaks + 1;
  }

  private static boolean hasNoNumbers(GridRow row) {
    return row.cells().stream().noneMatch(HeaderFinder::isNumber);
  }

  private static boolean isNumber(String cell) {
    return !NumberSpellings.possibleMarks(CellText.trim(cell)).isEmpty();
  }

  public long line() {
    return rows.isEmpty() ? 1 : rows.get(start).lineNumber();
  }

  public int width() {
    return rows.isEmpty() ? 0 : rows.get(start).cells().size();
  }

  /** The share of rows as wide as the header; one that is too wide counts against it. */
  public double widthAgreement() {
    List<GridRow> table = rows.subList(start, rows.size());
    long same = table.stream().filter(row -> row.cells().size() == width()).count();
    long wider = table.stream().filter(row -> row.usedWidth() > width()).count();
    return (same - wider) / (double) Math.max(1, table.size());
  }

  /**
   * Whether this separator keeps numbers such as {@code 1,5} whole, where the other cuts them
   * apart.
   */
  public boolean splitsNumbersLess(HeaderFinder other) {
    return numberShare() > other.numberShare() && other.numberShare() < 1 && hasDecimalCommas();
  }

  private double numberShare() {
    return dataCells().mapToInt(cell -> isNumber(cell) ? 1 : 0).average().orElse(0);
  }

  private boolean hasDecimalCommas() {
    return dataCells().anyMatch(cell -> isNumber(cell) && cell.contains(","));
  }

  private Stream<String> dataCells() {
    return rows.stream().skip(start + 1L).flatMap(row -> row.cells().stream());
  }

  /** Whether the supposed title could as well be a header above rows that are too wide. */
  public boolean isDoubtful() {
    return start > 0
        && !followsGap(start)
        && rows.get(start - 1).cells().size() < width()
        && dataCells().noneMatch(HeaderFinder::isNumber);
  }

  /** The note on any title that is left out. Fails if it is unclear which row is the header. */
  public List<String> confirm(ImportFile input) {
    if (rows.isEmpty()) {
      throw input.error(1, 1, "The file has no rows.");
    } else if (isDoubtful()) {
      throw input.error(
          line(),
          width(),
          "This row is wider than the one above it. If it is the header, give --skip "
              + (line() - 1)
              + "; if not, give the right --delimiter, or put cells that hold one in quotes.");
    } else if (guessing) {
      requireHeader(input);
    }
    return start == 0
        ? List.of()
        : List.of(
            "The header is on line %s; the title above it, from %s on, is left out. Give --skip if it is on another line."
                .formatted(line(), CellText.brief(rows.get(0).cell(0))));
  }

  /**
   * Fails if the first row looks like data. A number suggests that, unless it is a year or the
   * columns are numbered 1, 2, 3.
   */
  private void requireHeader(ImportFile input) {
    List<String> cells = rows.get(start).cells().stream().map(CellText::trim).toList();
    List<String> numbers = cells.stream().filter(HeaderFinder::isNumber).toList();
    boolean counted =
        numbers.size() > 2
            && numbers.size() < cells.size()
            && IntStream.range(0, numbers.size())
                .allMatch(i -> numbers.get(i).equals(Integer.toString(i + 1)));
    for (String number : counted ? List.<String>of() : numbers) {
      if (!YEAR.matcher(number).matches()) {
        throw input.error(
            line(),
            cells.indexOf(number) + 1,
            "The first row looks like data, not a header: it has the number %s. Give --no-header, or --skip %s if it is the header."
                .formatted(number, line() - 1));
      }
    }
  }
}
