package org.froglingo.page;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.froglingo.term.FrogException;

/** Finds the end of each element that has {@code frog:if} or {@code frog:while}. */
final class Nesting {
  private static final int DEEPEST = 100;

  private final PageSource source;
  private final List<Piece> tokens;

  private Nesting(PageSource source, List<Piece> tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  /** The page as a tree, in which no tag is left as a piece and no two texts are adjacent. */
  static List<Piece> of(PageSource source, List<Piece> tokens) {
    Nesting nesting = new Nesting(source, tokens);
    tokens.forEach(nesting::checkName);
    if (source.dialect != Dialect.HTML) {
      nesting.checkBalance();
    }
    return nesting.tree(0, tokens.size(), 0);
  }

  private void checkName(Piece token) {
    if (token instanceof Piece.Start tag
        && (tag.name().equalsIgnoreCase("frog") || tag.name().startsWith("frog:"))) {
      throw source.error(
          tag.offset(),
          "The tag <frog> takes no attributes; frog:if and frog:while go on an ordinary element.");
    } else if (token instanceof Piece.End tag && tag.name().equalsIgnoreCase("frog")) {
      throw source.error(tag.offset(), "This </frog> has no <frog>.");
    }
  }

  private void checkBalance() {
    Deque<Piece.Start> open = new ArrayDeque<>();
    for (Piece token : tokens) {
      if (token instanceof Piece.Start tag && !tag.isEmpty()) {
        open.push(tag);
      } else if (token instanceof Piece.End tag) {
        Piece.Start last = open.poll();
        if (last == null || !last.name().equals(tag.name())) {
          String due = last == null ? "nothing is open" : "</" + last.name() + "> is due";
          throw source.error(tag.offset(), "The XML has </" + tag.name() + "> where " + due + ".");
        }
      }
    }
    if (!open.isEmpty()) {
      throw neverClosed(open.pop());
    }
  }

  /** When this is an element's own range, its start tag is the first token. */
  private List<Piece> tree(int from, int to, int depth) {
    List<Piece> pieces = new ArrayList<>();
    int at = from;
    while (at < to) {
      Piece token = tokens.get(at++);
      if (!(token instanceof Piece.Start tag)) {
        pieces.add(token instanceof Piece.End end ? new Piece.Verbatim(end.text()) : token);
      } else if ((tag.condition() == null && tag.loop() == null) || (depth > 0 && at == from + 1)) {
        pieces.addAll(tag.pieces());
      } else if (depth == DEEPEST) {
        throw source.error(
            tag.offset(), "Over the limit of " + DEEPEST + " nested frog:if and frog:while.");
      } else {
        int end = tag.isEmpty() ? at : end(tag, at, to);
        pieces.add(new Piece.Element(tag.condition(), tag.loop(), tree(at - 1, end, depth + 1)));
        at = end;
      }
    }
    return joined(pieces);
  }

  private int end(Piece.Start tag, int from, int to) {
    Set<String> enders = source.dialect == Dialect.HTML ? Elements.ENDED_BY.get(tag.name()) : null;
    if (enders != null) {
      return optionalEnd(tag.name(), enders, from, to);
    }
    int depth = 1;
    for (int at = from; at < to; at++) {
      Piece token = tokens.get(at);
      if (token instanceof Piece.Start inner && inner.name().equals(tag.name())) {
        depth += inner.isEmpty() ? 0 : 1;
      } else if (token instanceof Piece.End end && end.name().equals(tag.name()) && --depth == 0) {
        return at + 1;
      }
    }
    throw neverClosed(tag);
  }

  /**
   * An element ends at its own end tag, else at a sibling or at its parent's end. HTML also ends a
   * paragraph at a block; but if the author closed it later, all up to there was meant to be
   * hidden.
   */
  private int optionalEnd(String name, Set<String> enders, int from, int to) {
    Map<String, Integer> open = new HashMap<>();
    int containers = 0;
    int firstBlock = to;
    for (int at = from; at < to; at++) {
      Piece token = tokens.get(at);
      if (token instanceof Piece.Start tag) {
        if (containers == 0 && enders.contains(tag.name())) {
          return Math.min(at, firstBlock);
        } else if (name.equals("p") && Elements.BLOCKS.contains(tag.name())) {
          firstBlock = Math.min(at, firstBlock);
        }
        if (!tag.isEmpty()) {
          open.merge(tag.name(), 1, Integer::sum);
          containers += contains(name, tag.name()) ? 1 : 0;
        }
      } else if (token instanceof Piece.End tag) {
        if (containers == 0 && tag.name().equals(name)) {
          return at + 1;
        } else if (open.getOrDefault(tag.name(), 0) > 0) {
          open.merge(tag.name(), -1, Integer::sum);
          containers -= contains(name, tag.name()) ? 1 : 0;
        } else if (!Elements.FORMATTING.contains(tag.name()) && !isStray(name, tag.name())) {
          return Math.min(at, firstBlock);
        }
      }
    }
    return firstBlock;
  }

  private static boolean contains(String outer, String inner) {
    return Elements.CONTAINERS.contains(inner)
        || (outer.equals("p") && Elements.BLOCKS.contains(inner));
  }

  /** Whether an end tag that nothing inside the element has opened cannot be its parent's. */
  private static boolean isStray(String name, String end) {
    return Elements.VOID.contains(end)
        || end.equals("p")
        || (name.equals("tr") && (end.equals("td") || end.equals("th")));
  }

  private FrogException neverClosed(Piece.Start tag) {
    return source.error(
        tag.offset(), "This <" + tag.name() + "> is never closed with </" + tag.name() + ">.");
  }

  private static List<Piece> joined(List<Piece> pieces) {
    List<Piece> joined = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= pieces.size(); i++) {
      if (i < pieces.size() && pieces.get(i) instanceof Piece.Verbatim verbatim) {
        text.append(verbatim.text());
        continue;
      } else if (!text.isEmpty()) {
        joined.add(new Piece.Verbatim(text.toString()));
        text.setLength(0);
      }
      if (i < pieces.size()) {
        joined.add(pieces.get(i));
      }
    }
    return joined;
  }
}
