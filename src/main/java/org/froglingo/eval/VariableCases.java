package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.access.View;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.PartialCall;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.graph.Entry;
import org.froglingo.term.Code;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among a function's variable cases, such as {@code f $n:[$n > 0]} and {@code f $m}. Cases
 * with a range are tried first, in the order of their variables' names.
 */
final class VariableCases {
  private VariableCases() {}

  /** The value of the case that takes an argument; null if none does. */
  static @Nullable Value applyCase(
      Frame frame, View reader, List<Entry> cases, List<Value> bound, Value given) {
    Value argument = given instanceof HiddenNull ? Special.NULL : given;
    if (argument instanceof ErrorValue errorValue) {
      frame.execution.calls.setCaughtFailure(errorValue.cause());
    }
    frame.budget().countArray(bound.size());
    List<Value> more = append(bound, argument);
    Entry chosen = choose(frame, cases, more);
    if (chosen != null
        && chosen.range() != null
        && argument instanceof UntrustedValue untrustedValue) {
      more = append(bound, untrustedValue.value());
    }
    return chosen == null ? null : runOrAwaitArguments(frame, reader, chosen, more);
  }

  /** Runs the rule of a term that these arguments have led to, or waits for more of them. */
  static Value runOrAwaitArguments(Frame frame, View reader, Entry entry, List<Value> bound) {
    if (!(entry.assigner() instanceof Code code)) {
      return new PartialCall(entry.term(), bound, reader);
    } else if (!ServiceCall.isService(frame, code.author())
        || (frame.execution.writes() == 0
            && bound.stream().noneMatch(ServiceArguments::hasDeferredCode))) {
      return RuleCalls.run(frame, entry.term(), code, bound);
    }
    // A later argument may have written since the ranges were checked, so check them again.
    List<Value> values =
        bound.stream().map(value -> ServiceArguments.forced(frame, value)).toList();
    return choosesSameCases(frame, entry.term(), values)
        ? RuleCalls.run(frame, entry.term(), code, values)
        : Special.NULL;
  }

  private static @Nullable Entry choose(Frame frame, List<Entry> cases, List<Value> bound) {
    Entry unranged = null;
    for (int i = 0; i < cases.size(); i++) {
      Entry entry = cases.get(i);
      Code range = entry.range();
      if (range == null) {
        unranged = unranged == null ? entry : unranged;
      } else if (RuleCalls.inRange(frame, entry.term(), range, bound)) {
        return entry;
      }
    }
    return unranged;
  }

  /** Whether the values of a term's variables choose its cases, as the data is now. */
  private static boolean choosesSameCases(Frame frame, Stored term, List<Value> values) {
    View all = frame.execution.view(Stored.ROOT);
    int count = 0;
    for (int depth = 1; depth <= term.depth(); depth++) {
      Stored step = term.ancestor(depth);
      if (step.minus() instanceof Variable) {
        List<Value> bound = values.subList(0, ++count);
        Entry chosen = Reduction.entryForKey(frame, all, step.plus(), bound.get(count - 1));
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
