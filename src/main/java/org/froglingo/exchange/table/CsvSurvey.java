package org.froglingo.exchange.table;

import java.io.IOException;
import java.io.Reader;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.froglingo.eval.Budget;
import org.froglingo.exchange.Decoding;
import org.froglingo.term.Constant;
import org.froglingo.term.FrogException;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** A CSV file whose columns, types and key are known. */
final class CsvSurvey implements Survey {
  private final Input input;
  private final ImportOptions options;
  private final Layout layout;
  private final Limits limits;
  private final Line first;
  private final Columns columns;
  private final List<String> notes = new ArrayList<>();
  private final String encoding;
  private @Nullable Column key;
  private long rows;

  CsvSurvey(Input input, ImportOptions options, Layout layout, Decoding text, Budget budget)
      throws IOException {
    this.input = input;
    this.options = options;
    this.layout = layout;
    limits = budget.limits();
    Lines lines = new Lines(input, layout, options.encoding(), text);
    Line top = lines.next();
    if (top == null) {
      throw input.error(1, 1, "The file has no rows.");
    }
    first = top;
    columns = new Columns(input, options, first);
    Column leading = columns.all().get(0);
    String wanted = options.key();
    boolean identifies = leading.name.toLowerCase(Locale.ROOT).endsWith("id");
    key = wanted != null ? columns.named(wanted, "--key") : identifies ? leading : null;
    notes.addAll(layout.notes());
    scan(lines, budget);
    columns.settle(layout);
    encoding = text.charset().name();
    notes.addAll(Survey.notesOn(text));
    notes.addAll(columns.notes());
  }

  private void scan(Lines lines, Budget budget) throws IOException {
    Set<String> keys = new HashSet<>();
    long repeats = 0;
    for (Line line = options.header() ? lines.next() : first; line != null; line = lines.next()) {
      budget.step();
      if (repeatsHeader(line)) {
        repeats++;
        continue;
      }
      limits.check(Limit.ROWS, ++rows);
      see(line);
      if (key != null) {
        checkKey(key, line, keys);
      }
    }
    if (repeats > 0) {
      notes.add("Rows that repeat the header are left out: " + repeats + ".");
    }
  }

  private boolean repeatsHeader(Line line) {
    if (!options.header() || !Cells.trim(line.cell(0)).equals(Cells.trim(first.cell(0)))) {
      return false;
    }
    int extent = line.extent();
    return extent > 1
        && extent == first.extent()
        && IntStream.range(1, extent)
            .allMatch(i -> Cells.trim(line.cell(i)).equals(Cells.trim(first.cell(i))));
  }

  private void see(Line line) {
    int extent = line.extent();
    List<Column> all = columns.all();
    if (extent > all.size() && options.header()) {
      throw input.error(
          line.number(),
          all.size() + 1,
          "This row has %s cells, but the header has %s. Put a cell that holds a %s in quotes, or give the right --delimiter or --skip."
              .formatted(extent, all.size(), layout.separator()));
    }
    while (extent > all.size()) {
      columns.widen();
    }
    for (int i = 0; i < extent; i++) {
      String cell = Cells.trim(line.cell(i));
      if (!cell.isEmpty()) {
        all.get(i).see(cell, line.number());
      }
    }
  }

  /** A key that the user named must do; one that was only likely gives way to the row's number. */
  private void checkKey(Column column, Line line, Set<String> keys) {
    String cell = Cells.trim(Csv.unguarded(line.cell(column.index)));
    if (!cell.isEmpty() && keys.add(cell)) {
      return;
    }
    String name = Notation.name(column.name, false);
    String problem = cell.isEmpty() ? "is empty" : "repeats " + Cells.brief(cell);
    if (options.key() != null) {
      throw input.error(line.number(), column.index + 1, "The key " + name + " " + problem + ".");
    }
    notes.add("%s is not the key, since it %s on line %s.".formatted(name, problem, line.number()));
    key = null;
    keys.clear();
  }

  @Override
  public ImportReport report(String name, List<List<@Nullable Constant>> sample) {
    return new ImportReport(
        name,
        rows,
        key == null ? null : key.name,
        columns.all().stream()
            .map(column -> new ImportReport.Column(column.name, column.type()))
            .toList(),
        encoding,
        layout.separator(),
        List.copyOf(notes),
        sample);
  }

  @Override
  public List<List<@Nullable Constant>> sample(Reader text, int count, ZoneId zone)
      throws IOException {
    List<List<@Nullable Constant>> sample = new ArrayList<>();
    Lines lines = data(text);
    for (Line line; sample.size() < count && (line = next(lines)) != null; ) {
      List<@Nullable Constant> row = new ArrayList<>();
      for (Column column : columns.all()) {
        row.add(value(line, column, zone));
      }
      sample.add(row);
    }
    return sample;
  }

  @Override
  public void write(Reader text, Filling filling, ZoneId zone) throws IOException {
    List<Column> all = columns.all();
    Stored table = filling.table();
    List<Key> headers = all.stream().map(column -> header(filling, column)).toList();
    Set<Numeric> numbers = new HashSet<>();
    Lines lines = data(text);
    long count = 0;
    for (Line line; (line = next(lines)) != null; ) {
      Stored row = filling.branch(table, keyOf(line, ++count, zone, numbers));
      for (int i = 0; i < all.size(); i++) {
        Constant value = value(line, all.get(i), zone);
        if (value != null) {
          filling.leaf(row, headers.get(i), value);
        }
      }
    }
  }

  /** Keys that differ as text may yet be one number or one date, such as 1 and 1.0. */
  private Constant keyOf(Line line, long count, ZoneId zone, Set<Numeric> numbers) {
    Column column = key;
    Constant value = column == null ? null : value(line, column, zone);
    if (column != null
        && value instanceof Numeric number
        && !column.isPlain()
        && !numbers.add(number)) {
      throw input.error(
          line.number(),
          column.index + 1,
          "The key %s repeats the value of %s. Give --text %1$s, or another --key."
              .formatted(Notation.name(column.name, false), Cells.brief(line.cell(column.index))));
    }
    return value == null ? Int.of(count) : value;
  }

  private Key header(Filling filling, Column column) {
    try {
      return filling.key(column.name);
    } catch (FrogException e) {
      throw e.at(input.at(first.number(), column.index + 1));
    }
  }

  private @Nullable Constant value(Line line, Column column, ZoneId zone) {
    try {
      return column.read(line.cell(column.index), zone, limits);
    } catch (FrogException e) {
      throw e.at(input.at(line.number(), column.index + 1));
    } catch (NumberFormatException e) {
      throw input.error(line.number(), column.index + 1, "The file changed while being read.");
    }
  }

  private Lines data(Reader text) throws IOException {
    Lines lines = new Lines(input, layout, options.encoding(), text);
    if (options.header()) {
      lines.next();
    }
    return lines;
  }

  private @Nullable Line next(Lines lines) throws IOException {
    Line line = lines.next();
    while (line != null && repeatsHeader(line)) {
      line = lines.next();
    }
    return line;
  }
}
