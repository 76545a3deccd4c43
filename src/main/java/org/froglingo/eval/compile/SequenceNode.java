package org.froglingo.eval.compile;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.SequenceValue;
import org.froglingo.term.Special;
import org.froglingo.term.Value;

/** A sequence such as {@code (a, b, c)}. Its items run in order, and the first failure ends it. */
final class SequenceNode extends Node {
  /** A sequence of up to this many items is paid for by the step of whatever runs it. */
  private static final int SHORT = 16;

  private final List<Node> nodes;

  SequenceNode(List<Node> nodes) {
    this.nodes = nodes;
  }

  @Override
  public Value eval(Frame frame) {
    if (nodes.size() > SHORT) {
      frame.budget().stepMany(nodes.size() / 4);
    }
    List<Value> items = new ArrayList<>();
    for (Node node : nodes) {
      frame.requireNoServiceWrite();
      Value value = node.eval(frame);
      if (value instanceof ErrorValue errorValue) {
        throw errorValue.cause();
      } else if (value instanceof SequenceValue inner) {
        frame.budget().countBytes(Long.BYTES * (long) inner.items().size());
        items.addAll(inner.items());
      } else if (!Values.isVoid(value)) {
        items.add(value);
        if (items.size() % SHORT == 0) {
          // Not at the end, since a later item may recurse.
          frame.budget().countBytes(Integer.BYTES * SHORT);
        }
      }
    }
    return items.isEmpty()
        ? Special.VOID
        : items.size() == 1 ? items.get(0) : new SequenceValue(items);
  }
}
