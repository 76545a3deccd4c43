package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.froglingo.access.Column;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The keys that the first argument of {@code $x k} can select.
 *
 * @param scopes for each key, the term within which it does
 * @param homes those that have an identifier k, if the variable takes homes
 * @param table what the variable is directly under, if that is known
 * @param single whether there is one key, which is also the value of k
 */
record Keys(
    List<Term> keys,
    List<Stored> scopes,
    List<Stored> homes,
    @Nullable Stored table,
    boolean single) {
  /** The keys found last, while they depend on nothing but the home. */
  private static final class Last implements Execution.Memo {
    @Nullable Stored home;
    @Nullable Constraint parent;
    @Nullable Keys keys;
  }

  /** Null if the variable may be a home in which k cannot be foreseen. */
  static @Nullable Keys of(
      Frame frame, Unknown unknown, Required required, long bound, Narrowing narrowing) {
    // A value that must be within bounds is not null, whatever else the clause compares it with.
    Frame reading = narrowing.bounds().isAny() ? required.reading(frame) : frame;
    return reading == null ? null : in(frame, reading, unknown, required, bound);
  }

  /** As above, given the frame in which the application is read. */
  static @Nullable Keys in(
      Frame frame, Frame reading, Unknown unknown, Required required, long bound) {
    Constraint parent = Parent.clause(unknown, bound);
    if (!areFixed(required, parent)) {
      return find(frame, reading, unknown, required, parent);
    }
    Last last = frame.execution().memo(required, Last.class, Last::new);
    if (!Objects.equals(last.home, reading.home())
        || !Objects.equals(
            last.parent == null ? null : last.parent.operand().node(),
            parent == null ? null : parent.operand().node())) {
      last.keys = find(frame, reading, unknown, required, parent);
      last.home = reading.home();
      last.parent = parent;
    }
    return last.keys;
  }

  /** The index of the only key in the table; null if either is not known. */
  @Nullable Column column(Frame frame) {
    return single && table != null
        ? Column.of(frame.view(), table, keys.get(0), frame.budget()::take)
        : null;
  }

  /** Whether they depend on nothing but the home. */
  static boolean areFixed(Required required, @Nullable Constraint parent) {
    return required.node().argumentSpelling(0) != null
        && (parent == null || parent.operand().node().spelling() != null);
  }

  private static @Nullable Keys find(
      Frame frame, Frame reading, Unknown unknown, Required required, @Nullable Constraint parent) {
    Stored table = Parent.table(frame, parent);
    Spelling spelling = required.node().argumentSpelling(0);
    boolean isName = spelling instanceof Spelling.Word word && !word.name().equals(Name.ANYONE);
    boolean takesHomes = table == null && unknown.takesHomes();
    if (takesHomes && !isName) {
      return null;
    }
    Stored scope = table != null ? table : Stored.ROOT;
    Map<Term, Stored> scopes = new LinkedHashMap<>();
    List<Stored> homes = new ArrayList<>();
    for (Term key :
        spelling == null ? Set.<Term>of() : frame.view().indexes().keysSpelled(spelling, scope)) {
      scopes.put(key, table == null && isName ? ((Stored) key).plus() : scope);
      if (takesHomes) {
        homes.add(((Stored) key).plus());
      }
    }
    Value value = required.node().key(reading, 0);
    if (value instanceof Term key) {
      scopes.put(key, scope);
    }
    return new Keys(
        List.copyOf(scopes.keySet()),
        List.copyOf(scopes.values()),
        homes,
        table,
        scopes.size() == 1 && value instanceof Term);
  }
}
