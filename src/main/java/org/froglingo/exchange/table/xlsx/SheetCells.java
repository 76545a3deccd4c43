package org.froglingo.exchange.table.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.froglingo.exchange.table.grid.CellKind;
import org.froglingo.exchange.table.grid.GridRow;
import org.froglingo.exchange.table.xlsx.SheetReader.Cell;
import org.froglingo.exchange.table.xlsx.SheetReader.Row;
import org.froglingo.term.cost.LetterCase;

/** Spells a sheet's cells. A workbook stores a date as a number of days, with a date's format. */
final class SheetCells {
  /** A spreadsheet shows this many digits; any more are the noise of binary fractions. */
  static final MathContext PRECISION = new MathContext(15);

  private static final long DAY_MILLIS = 86_400_000;
  private static final int CELL_BYTES = 8;
  private static final int LAST_DAY = 2_958_465;
  private static final int LONGEST_NUMBER = 400;
  private static final Pattern BOOLEAN = Pattern.compile("(?i)0|1|true|false");

  /** The strict format spells dates and times, with more decimals than Java reads. */
  private static final Pattern ISO_TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d:\\d\\d(?::\\d\\d)?)(\\.\\d{1,99})?)?Z?");

  /** The parts of a format that are no field: quoted or escaped text, colours and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]|general|am/pm|e[-+]");

  private enum Shown {
    NUMBER,
    DATE,
    TIME,
    PADDED
  }

  private record Spelled(String text, CellKind kind) {}

  private final boolean from1904;
  private final Map<String, Shown> formats = new HashMap<>();
  private boolean lacksFormulaValues;

  SheetCells(boolean from1904) {
    this.from1904 = from1904;
  }

  /** Programs that write a workbook without calculating it leave its formulas without values. */
  boolean lacksFormulaValues() {
    return lacksFormulaValues;
  }

  /** The meter is told what each cell takes, since any number of them can share one long text. */
  GridRow row(Row row, LongConsumer meter) {
    List<String> cells = new ArrayList<>();
    List<CellKind> kinds = new ArrayList<>();
    for (Cell cell : row.cells()) {
      Spelled spelled = spell(cell);
      meter.accept(CELL_BYTES + spelled.text().length());
      cells.add(spelled.text());
      kinds.add(spelled.kind());
    }
    int width = new GridRow(row.number(), cells, kinds).usedWidth();
    return new GridRow(
        row.number(), List.copyOf(cells.subList(0, width)), List.copyOf(kinds.subList(0, width)));
  }

  private Spelled spell(Cell cell) {
    String value = cell.value();
    if (value == null) {
      lacksFormulaValues |= cell.hasFormula();
      return new Spelled("", CellKind.TEXT);
    }
    try {
      return switch (cell.type()) {
        case "b" ->
            BOOLEAN.matcher(value).matches()
                ? new Spelled(Boolean.toString(XmlPart.isTrue(value)), CellKind.BOOLEAN)
                : new Spelled(value, CellKind.TEXT);
        case "d" -> isoTime(value);
        case "n" -> number(value, cell.format().id(), cell.format().code());
        default -> new Spelled(SheetText.unescape(value), CellKind.TEXT);
      };
    } catch (NumberFormatException | DateTimeException notOfItsType) {
      // Such as NaN. As text it gets a note, and --null can empty it.
      return new Spelled(value, CellKind.TEXT);
    }
  }

  private static Spelled isoTime(String value) {
    Matcher parts = ISO_TIME.matcher(value);
    if (!parts.matches()) {
      return new Spelled(value, CellKind.TEXT);
    }
    long seconds = parts.group(2) == null ? 0 : LocalTime.parse(parts.group(2)).toSecondOfDay();
    double fraction = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
    long millis = Math.round((seconds + fraction) * 1000);
    return parts.group(1) == null
        ? duration(millis)
        : date(LocalDate.parse(parts.group(1)), millis);
  }

  private Spelled number(String value, String id, String format) {
    if (value.length() > LONGEST_NUMBER) {
      throw new IllegalArgumentException("a number is too long");
    }
    BigDecimal number = new BigDecimal(value);
    if (Math.abs((long) number.scale()) > LONGEST_NUMBER) {
      throw new IllegalArgumentException("the number " + value + " is out of range");
    }
    Shown shown = formats.computeIfAbsent(id, unused -> shown(id, format));
    double days = number.doubleValue();
    if ((shown == Shown.DATE || shown == Shown.TIME) && days >= 0 && days < LAST_DAY + 1) {
      long millis = Math.round(days * DAY_MILLIS);
      return shown == Shown.TIME || (days < 1 && !from1904) ? duration(millis) : date(millis);
    }
    String digits =
        (number.scale() == 0 ? number : number.round(PRECISION).stripTrailingZeros())
            .toPlainString();
    return shown == Shown.PADDED && digits.matches("\\d+") && digits.length() < format.length()
        ? new Spelled("0".repeat(format.length() - digits.length()) + digits, CellKind.TEXT)
        : new Spelled(digits, CellKind.NUMBER);
  }

  /** A format that the file does not spell out is built in. */
  private static Shown shown(String key, String format) {
    int id = format.isEmpty() && key.matches("\\d\\d") ? Integer.parseInt(key) : 0;
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
      return Shown.TIME;
    } else if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Shown.DATE;
    } else if (format.length() > 255) {
      return Shown.NUMBER;
    } else if (format.matches("00+")) {
      return Shown.PADDED;
    }
    String fields = LITERALS.matcher(LetterCase.lower(format)).replaceAll("");
    boolean timed = fields.contains("h") || fields.contains("s");
    if (fields.contains("d")
        || fields.contains("y")
        || (fields.contains("m") && !timed && !fields.contains("["))) {
      return Shown.DATE;
    }
    return timed || fields.contains("[m") ? Shown.TIME : Shown.NUMBER;
  }

  private Spelled date(long millis) {
    // Spreadsheets count a 29 February 1900, which never was.
    LocalDate start =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, millis < 60 * DAY_MILLIS ? 31 : 30);
    return date(start, millis);
  }

  private static Spelled date(LocalDate start, long millis) {
    LocalDateTime time = start.atStartOfDay().plus(Duration.ofMillis(millis));
    return new Spelled(
        millis % DAY_MILLIS == 0
            ? time.toLocalDate().toString()
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time),
        CellKind.DATE);
  }

  /** A time of day or a length of time has no date to be stored by, so it is text. */
  private static Spelled duration(long millis) {
    Duration time = Duration.ofMillis(millis);
    String text =
        String.format(
            Locale.ROOT,
            "%02d:%02d:%02d.%03d",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart(),
            time.toMillisPart());
    return new Spelled(text.replace(".000", ""), CellKind.TEXT);
  }
}
