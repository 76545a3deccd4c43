package org.froglingo.eval;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.term.Special;
import org.froglingo.term.Value;

/** The values of two or more items of a sequence; void items are left out. */
public record Sequence(List<Value> items) implements Value {
  /** Runs the items in order; the first failure ends it. */
  static Value run(Frame frame, List<Node> nodes) {
    List<Value> items = new ArrayList<>();
    for (Node node : nodes) {
      frame.requireFree();
      Value value = node.eval(frame);
      if (value instanceof Failure failure) {
        throw failure.cause();
      } else if (value instanceof Sequence inner) {
        frame.budget().build(Long.BYTES * (long) inner.items.size());
        items.addAll(inner.items);
      } else if (!Values.isVoid(value)) {
        items.add(value);
      }
    }
    return items.isEmpty() ? Special.VOID : items.size() == 1 ? items.get(0) : new Sequence(items);
  }
}
