package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.access.View;
import org.froglingo.graph.Entry;
import org.froglingo.term.Code;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the variable cases of a function: those with a range, by name, and then the rest.
 */
final class Cases {
  private Cases() {}

  /** The value of the case that takes an argument; null if none does. */
  static @Nullable Value take(
      Frame frame, View reader, List<Entry> cases, List<Value> bound, Value given) {
    Value argument = given instanceof Hidden ? Special.NULL : given;
    if (argument instanceof Failure failure) {
      frame.execution.taken = failure.cause();
    }
    List<Value> more = append(bound, argument);
    Entry chosen = choose(frame, cases, more);
    if (chosen != null && chosen.range() != null && argument instanceof Handle handle) {
      more = append(bound, handle.vouch());
    }
    return chosen == null ? null : proceed(frame, reader, chosen, more);
  }

  /** Runs the rule of a term that these arguments have led to, or waits for more of them. */
  static Value proceed(Frame frame, View reader, Entry entry, List<Value> bound) {
    if (!(entry.assigner() instanceof Code code)) {
      return new Partial(entry.term(), bound, reader);
    } else if (!Crossing.crosses(frame, code.author())
        || (frame.execution.writes == 0 && bound.stream().noneMatch(Crossing::isUnsettled))) {
      return Rules.run(frame, entry.term(), code, bound);
    }
    // The caller's code may have run since the ranges were checked, as a later argument does.
    List<Value> values = bound.stream().map(value -> Crossing.settled(frame, value)).toList();
    return leadTo(frame, entry.term(), values)
        ? Rules.run(frame, entry.term(), code, values)
        : Special.NULL;
  }

  private static @Nullable Entry choose(Frame frame, List<Entry> cases, List<Value> bound) {
    Entry unranged = null;
    for (int i = 0; i < cases.size(); i++) {
      Entry entry = cases.get(i);
      Code range = entry.range();
      if (range == null) {
        unranged = unranged == null ? entry : unranged;
      } else if (Rules.inRange(frame, entry.term(), range, bound)) {
        return entry;
      }
    }
    return unranged;
  }

  /** Whether the values of a term's variables choose its cases, as the data is now. */
  private static boolean leadTo(Frame frame, Stored term, List<Value> values) {
    View all = frame.execution.view(Stored.ROOT);
    int count = 0;
    for (int depth = 1; depth <= term.depth(); depth++) {
      Stored step = term.ancestor(depth);
      if (step.minus() instanceof Variable) {
        List<Value> bound = values.subList(0, ++count);
        Entry chosen = Reduction.keyed(frame, all, step.plus(), bound.get(count - 1));
        chosen = chosen != null ? chosen : choose(frame, all.cases(step.plus()), bound);
        if (chosen == null || !chosen.term().equals(step)) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<Value> append(List<Value> bound, Value argument) {
    if (bound.isEmpty()) {
      return List.of(argument);
    }
    List<Value> more = new ArrayList<>(bound.size() + 1);
    more.addAll(bound);
    more.add(argument);
    return more;
  }
}
