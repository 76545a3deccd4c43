package org.froglingo.exchange.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.exchange.table.Numerals.Style;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;

/** The columns of a CSV file, named by its header and typed as its options and cells say. */
final class Columns {
  private final Input input;
  private final ImportOptions options;
  private final List<Column> all = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** The columns that have no header of their own. */
  private final Set<Column> unnamed = new HashSet<>();

  Columns(Input input, ImportOptions options, Line first) {
    this.input = input;
    this.options = options;
    List<String> headers =
        first.cells().stream()
            .map(cell -> options.header() ? Cells.name(Csv.unguarded(cell)) : "")
            .toList();
    names.addAll(headers);
    Set<String> seen = new HashSet<>();
    for (String header : headers) {
      if (header.isEmpty()) {
        widen();
      } else if (seen.add(header)) {
        all.add(new Column(header, all.size()));
      } else {
        notes.add(
            "Column %s repeats the header %s, and is called %s."
                .formatted(
                    all.size() + 1, Cells.brief(header), Notation.name(add(header).name, false)));
      }
    }
    options.text().forEach(name -> named(name, "--text").keepText());
    options.dates().forEach(this::readDates);
  }

  /** Adds a column that has no header. */
  void widen() {
    unnamed.add(add("column" + (all.size() + 1)));
  }

  private Column add(String wanted) {
    Column column = new Column(Cells.unused(wanted, names), all.size());
    names.add(column.name);
    all.add(column);
    return column;
  }

  private void readDates(String option) {
    Column column =
        all.stream()
            .filter(candidate -> Cells.name(option).equals(candidate.name))
            .findFirst()
            .orElseGet(() -> named(option.substring(0, (option + ":").indexOf(':')), "--date"));
    String whole = Cells.name(option);
    boolean bare = whole.equals(column.name) || !whole.contains(":");
    column.readDates(
        new DateForm(column.name, bare ? "" : whole.substring(whole.indexOf(':') + 1)));
  }

  /**
   * The column that an option names: by its header, in any case if that is clear, else by its
   * number.
   */
  Column named(String name, String option) {
    for (Column column : all) {
      if (column.name.equals(Cells.name(name))) {
        return column;
      }
    }
    List<Column> alike =
        all.stream().filter(column -> column.name.equalsIgnoreCase(Cells.name(name))).toList();
    if (alike.size() == 1) {
      return alike.get(0);
    } else if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= all.size()) {
      return all.get(Integer.parseInt(name) - 1);
    }
    throw Fault.FAILED.of(
        "%s has no column %s for %s. Its columns are %s."
            .formatted(
                input.name(),
                Cells.brief(name),
                option,
                all.stream()
                    .map(column -> Notation.name(column.name, false))
                    .collect(Collectors.joining(", "))));
  }

  List<Column> all() {
    return all;
  }

  /** Settles the types, and drops the empty columns that spreadsheets leave at the right. */
  void settle(Layout layout) {
    Character mark = options.decimal();
    Style given = mark == null ? null : mark == ',' ? Style.COMMA : Style.POINT;
    List<Style> proven =
        all.stream().flatMap(column -> Stream.ofNullable(column.evidence())).distinct().toList();
    all.removeIf(column -> unnamed.contains(column) && column.isEmpty() && options.header());
    for (Column column : all) {
      column.settle(input, layout, given, proven.size() == 1 ? proven.get(0) : null);
      Optional.ofNullable(column.note()).ifPresent(notes::add);
    }
  }

  List<String> notes() {
    return notes;
  }
}
