package org.froglingo.eval.compile;

import java.util.List;
import java.util.stream.IntStream;
import org.froglingo.eval.Frame;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes what a strict site lets its visitors evaluate: a stored term that they can see,
 * applied to constants, fields and {@code signature}. It goes through the parts from the left, and
 * evaluates none of them. A name passes only as a stored key of the term before it.
 */
public final class PlainCalls {
  private final Frame frame;

  /** The stored term that the parts so far spell; null once they have left the stored terms. */
  private @Nullable Stored term;

  private PlainCalls(Frame frame) {
    this.frame = frame;
    this.term = frame.place;
  }

  /** Whether the decoded segments of a path are such a call, from the frame's stand. */
  public static boolean isPath(Frame frame, List<String> segments) {
    PlainCalls call = new PlainCalls(frame);
    return IntStream.range(0, segments.size())
        .allMatch(i -> call.takeSegment(segments.get(i), i == segments.size() - 1));
  }

  public static boolean isStatement(Frame frame, String statement) {
    return new PlainCalls(frame).takeText(statement);
  }

  private boolean takeSegment(String segment, boolean last) {
    Entry named = term == null ? null : UriPath.named(frame, term, segment, last);
    if (named != null) {
      enter(named);
    }
    return named != null || segment.isEmpty() || takeText(segment);
  }

  private boolean takeText(String text) {
    List<Expr> row;
    try {
      row = Expr.Apply.headAndArguments(Parser.statement(Source.of(text), frame.budget().limits()));
    } catch (FrogException failure) {
      if (failure.fault() != Fault.SYNTAX) {
        throw failure;
      }
      return false;
    }
    // Outside a home, a segment of several parts can be an argument that is worked out by itself.
    boolean mayName = isAtHome() || row.size() == 1;
    return row.stream().allMatch(part -> (mayName || isConstant(part)) && take(part));
  }

  private boolean take(Expr part) {
    Stored at = term;
    if (part instanceof Expr.Identifier identifier) {
      Entry entry =
          at == null
              ? null
              : !isAtHome()
                  ? frame.view.childSpelled(at, new Spelling.OfName(identifier.name()))
                  : Builtins.isInEffect(frame.at(at), identifier.name().text())
                      ? null
                      : frame.view.child(at, identifier.name());
      enter(entry);
      return entry != null;
    } else if (isAtHome() || !isConstant(part)) {
      return false;
    }
    enter(
        at != null && part instanceof Expr.Literal key ? frame.view.child(at, key.value()) : null);
    return true;
  }

  private void enter(@Nullable Entry entry) {
    term = entry != null && StoredPaths.valueOf(frame, entry) instanceof Stored next ? next : null;
  }

  private boolean isAtHome() {
    return term != null && frame.view.isHome(term);
  }

  private static boolean isConstant(Expr part) {
    if (part instanceof Expr.RecordOf || part instanceof Expr.ListOf) {
      return part.parts().stream().allMatch(PlainCalls::isConstant);
    }
    return part instanceof Expr.Literal
        || part instanceof Expr.Date
        || part instanceof Expr.Field
        || (part instanceof Expr.Place place && place.which() == Expr.Place.Which.SIGNATURE);
  }
}
