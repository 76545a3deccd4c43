package org.froglingo.exchange.table;

import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.froglingo.eval.Values;
import org.froglingo.exchange.table.Numerals.Style;
import org.froglingo.term.Constant;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Real;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/** One column of a CSV file: it sees every cell, settles on a type, and then reads them. */
final class Column {
  private static final int SHARED_VALUES = 1024;
  private static final Pattern AMOUNT =
      Pattern.compile("-?\\p{Sc} ?[\\d.,]+|-?[\\d.,]+.?[%\\p{Sc}]");

  final String name;
  final int index;
  private final EnumSet<Style> styles = EnumSet.allOf(Style.class);

  /** Cells repeat, and equal ones can share one value. */
  private final Map<String, Constant> shared = new HashMap<>();

  private @Nullable DateForm dates;
  private boolean keptText;
  private long filled;
  private long numbers;
  private boolean points;
  private boolean commas;
  private boolean exponents;
  private boolean spaced;
  private boolean cents = true;
  private boolean twoDecimals;
  private long integers;
  private @Nullable Sighting marked;
  private @Nullable Sighting stranger;
  private @Nullable Style style;

  Column(String name, int index) {
    this.name = name;
    this.index = index;
  }

  void keepText() {
    keptText = true;
  }

  void readDates(DateForm form) {
    dates = form;
  }

  /** Takes note of a trimmed cell that is not empty. */
  void see(String cell, long line) {
    filled++;
    if (dates != null) {
      dates.see(cell, line);
    } else if (Numerals.isInteger(cell)) {
      numbers++;
      integers++;
    } else if (!keptText && (stranger == null || numbers > 0 || filled < 100)) {
      seeOther(cell, line);
    }
  }

  private void seeOther(String cell, long line) {
    Set<Style> fitting = Numerals.stylesOf(cell);
    styles.retainAll(fitting);
    numbers += fitting.isEmpty() ? 0 : 1;
    if (styles.isEmpty()) {
      stranger = stranger != null ? stranger : new Sighting(line, cell);
      return;
    }
    int comma = cell.indexOf(',');
    points |= cell.indexOf('.') >= 0;
    commas |= comma >= 0;
    exponents |= cell.indexOf('e') >= 0 || cell.indexOf('E') >= 0;
    spaced |= cell.indexOf(' ') >= 0;
    cents &= comma < 0 || cell.length() - comma <= 3;
    twoDecimals |= comma >= 0 && cell.length() - comma == 3;
    if (marked == null && (points || commas)) {
      marked = new Sighting(line, cell);
    }
  }

  /** The style that this column alone proves by a decimal mark, if any. */
  @Nullable Style evidence() {
    Style only = styles.size() == 1 ? styles.iterator().next() : null;
    return only != null && hasFraction(only) ? only : null;
  }

  private boolean hasFraction(Style in) {
    return in == Style.POINT ? points : commas;
  }

  /**
   * Settles the type.
   *
   * @param given the style that the user named
   * @param usual the style that the file's other columns or its separator suggest
   */
  void settle(Input input, Layout layout, @Nullable Style given, @Nullable Style usual) {
    if (dates != null) {
      dates.settle(input, index + 1);
    } else if (!keptText && !styles.isEmpty()) {
      style = choose(input, layout, given, usual);
      // Digits in threes with spaces between are as often a telephone number.
      style = style != null && spaced && !hasFraction(style) && given == null ? null : style;
    }
  }

  private @Nullable Style choose(
      Input input, Layout layout, @Nullable Style given, @Nullable Style usual) {
    Sighting first = marked;
    if (first == null) {
      return Style.POINT;
    } else if (given != null) {
      return styles.contains(given) ? given : null;
    } else if (styles.size() == 2) {
      if (usual != null && (commas || usual == Style.POINT || layout.delimiter() != ',')) {
        return usual;
      } else if (points && !commas && layout.delimiter() != ';') {
        return Style.POINT;
      }
    } else if (styles.contains(Style.POINT)) {
      return Style.POINT;
    } else if (!commas) {
      return usual == Style.COMMA ? Style.COMMA : null; // Points alone: perhaps an IP address.
    } else if (layout.delimiter() != ',' || points || (cents && twoDecimals)) {
      return Style.COMMA;
    }
    String column = Notation.name(name, false);
    throw input.error(
        first.line(),
        index + 1,
        "The decimal mark of %s in the column %s is unclear. Give --decimal . or --decimal , or --text %2$s."
            .formatted(Cells.brief(first.cell()), column));
  }

  boolean isEmpty() {
    return filled == 0;
  }

  /** Whether every cell is an integer in its one plain spelling. */
  boolean isPlain() {
    return integers == filled && dates == null;
  }

  private boolean isReal() {
    return style != null && (exponents || hasFraction(style));
  }

  String type() {
    if (filled == 0) {
      return "empty";
    }
    return dates != null ? "date" : style == null ? "text" : isReal() ? "real" : "integer";
  }

  /** What a user would want to know of how the type was chosen. */
  @Nullable String note() {
    String column = Notation.name(name, false);
    if (style == Style.COMMA || (style != null && commas)) {
      Sighting first = Objects.requireNonNull(marked);
      return "In %s, %s is read as %s."
          .formatted(column, first, Values.brief(Numerals.parse(first.cell(), style)));
    } else if (style != null || keptText || dates != null) {
      return null;
    } else if (stranger == null) {
      return "%s is text; give --decimal if it holds numbers.".formatted(column);
    }
    boolean surprising = numbers * 2 >= filled || AMOUNT.matcher(stranger.cell()).matches();
    return surprising ? "%s is text because of %s.".formatted(column, stranger) : null;
  }

  /** The value of a cell; null if it is empty. */
  @Nullable Constant read(String cell, ZoneId zone, Limits limits) {
    Constant value = shared.get(cell);
    if (value == null && !Cells.isBlank(cell)) {
      value = convert(cell, zone, limits);
      if (shared.size() < SHARED_VALUES) {
        shared.put(cell, value);
      }
    }
    return value;
  }

  private Constant convert(String cell, ZoneId zone, Limits limits) {
    if (dates != null) {
      return dates.read(Cells.trim(cell), zone);
    } else if (style == null) {
      limits.check(Limit.STRING, cell.length());
      return new Text(Csv.unguarded(cell));
    }
    limits.check(Limit.DIGITS, cell.length());
    Numeric number = Numerals.parse(Cells.trim(cell), style);
    // All reals or none, so that dividing does not truncate in some rows only.
    return isReal() && !(number instanceof Real) ? new Real(number.decimal()) : number;
  }
}
