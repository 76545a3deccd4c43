package org.froglingo.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.froglingo.graph.Entry;
import org.froglingo.term.Order;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** The built-ins that take stored terms apart and step between them. */
public final class Structure {
  private Structure() {}

  static void addTo(Builtins table) {
    table.function("canon", arguments -> canon(arguments.frame(), arguments.node(0)));
    for (String side : List.of("p", "m")) {
      boolean plus = side.equals("p");
      table.function(
          side + "term", arguments -> takeApart(arguments.frame(), arguments.node(0), plus));
      table.function(
          side + "first", arguments -> first(arguments.frame(), arguments.node(0), plus));
      table.function(
          side + "next", arguments -> sibling(arguments.frame(), arguments.node(0), plus, 1));
      table.function(
          side + "prev", arguments -> sibling(arguments.frame(), arguments.node(0), plus, -1));
    }
  }

  /** A term's plus-term or minus-term. An identifier has its home as the one, and not the other. */
  public static @Nullable Term part(@Nullable Term term, boolean plus) {
    if (!(term instanceof Stored stored) || stored.isRoot()) {
      return null;
    }
    return plus ? stored.plus() : stored.minus() instanceof Term key ? key : null;
  }

  private static Value canon(Frame frame, Node node) {
    Value value = node.asStored(frame);
    frame.requireFree();
    return value;
  }

  private static Value takeApart(Frame frame, Node node, boolean plus) {
    Value value = canon(frame, node);
    boolean asItIs =
        node instanceof Slot
            || (node instanceof Application application && application.isCallOf("canon"));
    if (value instanceof Canon canon
        && !asItIs
        && Values.plain(frame, canon) instanceof Stored normal
        && !normal.isIdentifier()) {
      value = normal;
    }
    frame.requireFree();
    if (!(Values.shown(value) instanceof Stored term)) {
      return value instanceof Hidden ? Hidden.ABSENT : Special.NULL;
    } else if (!plus && term.isIdentifier()) {
      return value;
    }
    Term part = part(term, plus);
    if (!(part instanceof Stored stored)) {
      return part == null ? Special.NULL : part;
    } else if (value instanceof Handle handle) {
      return new Handle(stored, handle.vouched(), null, null); // Its parts can be forged as it can.
    }
    return plus ? Hidden.unlessRead(frame.view, stored) : stored;
  }

  private static Value first(Frame frame, Node node, boolean plus) {
    List<Entry> dependents = dependents(frame, opened(frame, node), plus);
    return dependents.isEmpty() ? Special.NULL : shown(frame, dependents.get(0));
  }

  private static Value sibling(Frame frame, Node node, boolean plus, int step) {
    if (!(opened(frame, node) instanceof Stored term)) {
      return Special.NULL;
    }
    List<Entry> siblings = dependents(frame, part(term, plus), plus);
    int at =
        Collections.binarySearch(
            siblings, Entry.bare(term), Comparator.comparing(Entry::term, Order::compareStored));
    return at < 0 || at + step < 0 || at + step >= siblings.size()
        ? Special.NULL
        : shown(frame, siblings.get(at + step));
  }

  /** Stepping through a term reads it as applying it would, so a handle needs its range. */
  private static @Nullable Term opened(Frame frame, Node node) {
    Value value = canon(frame, node);
    return frame.stored(Node.of(value instanceof Handle handle ? handle.open() : value));
  }

  private static Value shown(Frame frame, Entry entry) {
    return entry.term().hasVariable() ? Special.NULL : Canon.of(frame, entry);
  }

  private static List<Entry> dependents(Frame frame, @Nullable Term term, boolean plus) {
    if (plus || term == null) {
      return term instanceof Stored stored ? frame.view.children(stored) : List.of();
    }
    List<Entry> uses = new ArrayList<>();
    for (Entry use : frame.view.indexes().using(term, Stored.ROOT)) {
      frame.budget().step();
      if (!use.term().hasVariable()) {
        uses.add(use);
      }
    }
    uses.sort(Comparator.comparing(Entry::term, Order::compareStored));
    return uses;
  }
}
