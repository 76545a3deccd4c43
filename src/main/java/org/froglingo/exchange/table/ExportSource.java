package org.froglingo.exchange.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.Rows;
import org.froglingo.graph.Entry;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Variable;
import org.froglingo.term.Words;

/**
 * Reads stored terms for an export, with the account's rights. References and rules are evaluated,
 * so an export holds values and never source.
 */
public final class ExportSource {
  private static final int SHORT_NAME = 100;

  private final Frame frame;
  private final List<String> dates;
  private final Map<Stored, Term> computed = new HashMap<>();

  public ExportSource(Frame frame, List<String> dates) {
    this.frame = frame;
    this.dates = dates.stream().map(Words::composed).toList();
  }

  public Budget budget() {
    return frame.budget();
  }

  public Notation notation() {
    return frame.notation();
  }

  /** Runs the rules within a term, and checks that the dates asked for are there. */
  public void prepare(Stored term) {
    List<Entry> indirect = new ArrayList<>();
    Set<String> unseen = new HashSet<>(dates);
    for (Entry entry : frame.view().subtree(term)) {
      frame.budget().step();
      if (entry.isIndirect() && !entry.term().hasVariable()) {
        indirect.add(entry);
      }
      if (!unseen.isEmpty()) {
        unseen.remove(name(entry));
      }
    }
    refuseDates(unseen);
    indirect.forEach(this::value);
  }

  void requireDatesAmong(List<String> names) {
    refuseDates(dates.stream().filter(name -> !names.contains(name)).toList());
  }

  private static void refuseDates(Collection<String> unknown) {
    if (!unknown.isEmpty()) {
      throw Fault.FAILED.of(
          "There is no column " + CellText.brief(unknown.iterator().next()) + " for --date.");
    }
  }

  /** The data directly under a term, in key order. */
  public List<Entry> childrenByKey(Stored term) {
    frame.budget().step();
    List<Entry> children = frame.view().children(term);
    return children.subList(0, children.size() - frame.view().cases(term).size());
  }

  /**
   * The data directly under a term in order of creation, which for imported data is the file's
   * order.
   */
  public List<Entry> childrenByAge(Stored term) {
    List<Entry> members = new ArrayList<>(childrenByKey(term));
    members.sort(Comparator.comparingLong(entry -> entry.term().id()));
    return members;
  }

  /** Whether the keys are exactly 1, 2, 3 and so on, like those of an imported array. */
  public static boolean hasArrayKeys(List<Entry> parts) {
    long count = 0;
    for (Entry part : parts) {
      if (!(part.key() instanceof Int number) || number.value() != ++count) {
        return false;
      }
    }
    return true;
  }

  /** The key of an entry as a value: an identifier gives its spelling. */
  Term key(Entry entry) {
    Key key = entry.key();
    if (key instanceof Stored stored && stored.isIdentifier()) {
      boolean local = stored.plus().equals(entry.term().home()) || stored.equals(Stored.ANYONE);
      key = local ? stored.minus() : key;
    }
    return key instanceof Term term
        ? term
        : new Text(key instanceof Name name ? name.text() : "$" + ((Variable) key).name());
  }

  /** As {@link CellText#uniqueName}. Many columns can have one long key in their names. */
  public String uniqueName(String name, Set<String> taken) {
    if (name.length() > SHORT_NAME) {
      frame.budget().countBytes(name.length());
    }
    return CellText.uniqueName(name, taken, frame.budget());
  }

  /** Charges for one pass over the names of the columns. */
  void stepOver(List<String> names) {
    frame.budget().stepMany(names.size() / 8);
  }

  public String name(Entry entry) {
    return notation().text(key(entry));
  }

  /** The value of an entry that has an assigner. A page is named, not rendered. */
  public Term value(Entry entry) {
    if (entry.assigner() instanceof Constant constant) {
      return constant;
    } else if (entry.assigner() instanceof Code code && code.isPage()) {
      return new Text("<page>");
    }
    Term value = computed.get(entry.term());
    if (value == null) {
      value = cell(frame.compared(Node.of(Canon.of(frame.view, entry))));
      computed.put(entry.term(), value);
    }
    return value;
  }

  /** Any value as one cell; rows within it become text. */
  public Term cell(Value value) {
    Value shown = Values.shown(value);
    if (shown instanceof Rows rows) {
      return new Text(
          rows.rows().stream()
              .map(row -> row.stream().map(this::text).collect(Collectors.joining(", ")))
              .collect(Collectors.joining("; ")));
    }
    return shown instanceof Term term ? term : new Text(Values.text(frame, shown));
  }

  private String text(Value value) {
    String text = notation().text(cell(value));
    frame.budget().countBytes(text.length());
    return text;
  }

  /** A value, as ISO 8601 text if it is a number in a column of dates. */
  public Term formatIfDate(String column, Term value) {
    if (!(value instanceof Int seconds) || !dates.contains(column)) {
      return value;
    }
    try {
      ZonedDateTime time = Instant.ofEpochSecond(seconds.value()).atZone(frame.zone());
      return new Text(
          time.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? time.toLocalDate().toString()
              : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
    } catch (DateTimeException e) {
      return value;
    }
  }
}
