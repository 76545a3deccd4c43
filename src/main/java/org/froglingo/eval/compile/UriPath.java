package org.froglingo.eval.compile;

import java.util.List;
import org.froglingo.access.View;
import org.froglingo.eval.ApplicationNode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Reduction;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.source.ReservedSegments;
import org.froglingo.eval.source.Spellings;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.Name;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/** Evaluates the decoded segments of a URI's path, from the left, starting at the frame's stand. */
public final class UriPath {
  /** A folder that the path names without its final slash. */
  public record FolderValue() implements Value {}

  private static final Name INDEX = new Name("index.html");

  private UriPath() {}

  public static Value evaluate(Frame start, List<String> segments) {
    Frame frame = start;
    Value value = HiddenNull.unlessReadable(frame.view, frame.place);
    boolean named = false;
    for (int i = 0; i < segments.size(); i++) {
      frame.requireNoServiceWrite();
      Value function = HiddenNull.unwrapPassage(Reduction.asFunction(frame, value));
      Stored term = function instanceof Stored stored ? stored : null;
      if (function instanceof HiddenNull || function == Special.NULL) {
        return HiddenNull.ABSENT;
      } else if (term != null && frame.view.isHome(term)) {
        frame = frame.at(term);
      }
      boolean last = i == segments.size() - 1;
      Entry entry = term == null ? null : named(frame, term, segments.get(i), last);
      named = entry != null;
      value =
          entry != null
              ? Reduction.valueOf(frame, entry)
              : segment(frame, value, term, segments.get(i), last);
    }
    boolean folder =
        named
            && HiddenNull.unwrapPassage(value) instanceof Stored home
            && frame.view.isHome(home)
            && (frame.view.reads(home) || frame.view.identifier(home, INDEX) != null);
    return folder ? new FolderValue() : value;
  }

  /** The entry that a segment spells as a stored name or a string key. */
  static @Nullable Entry named(Frame frame, Stored term, String segment, boolean last) {
    View view = frame.view;
    Name name = new Name(Words.composed(segment));
    if (view.isHome(term)) {
      Entry entry = view.child(term, name);
      return entry == null || ReservedSegments.isCall(frame, entry, segment, last) ? null : entry;
    }
    Entry entry = view.childSpelled(term, new Spelling.OfName(name));
    return entry != null ? entry : view.child(term, new Text(segment));
  }

  private static Value segment(
      Frame frame, Value function, @Nullable Stored term, String text, boolean last) {
    if (text.isEmpty()) {
      return function;
    }
    Expr expr = Parser.statement(Source.of(text), frame.budget().limits());
    boolean command = expr.isCommand();
    if (term != null && (frame.view.isHome(term) || (last && command))) {
      Frame there = frame.at(term);
      return ExpressionCompiler.statement(
              there, last && !command ? asPrint(there, expr, text) : expr)
          .run(there);
    }
    NodeCompiler compiler = ExpressionCompiler.typed(frame);
    Spelling spelling = Spellings.of(frame, expr);
    boolean isKey =
        term != null && spelling != null && frame.view.childSpelled(term, spelling) != null;
    // The last segment goes on from the stand, as in ". 1000 fname"; an earlier one is one
    // argument.
    boolean goesOn =
        last
            && !isKey
            && expr instanceof Expr.Apply apply
            && !text.startsWith("(")
            && !compiler.isBuiltin(apply.head());
    List<Node> arguments = compiler.arguments(goesOn ? expr.parts() : List.of(expr));
    return compiler.finish(new ApplicationNode(Node.of(function), arguments, false)).run(frame);
  }

  /** A page's name and arguments may end in a format, which only print can read. */
  private static Expr asPrint(Frame frame, Expr expr, String text) {
    Entry head =
        expr instanceof Expr.Apply apply ? Spellings.find(frame, List.of(apply.head())) : null;
    boolean page = head != null && head.assigner() instanceof Code code && code.isPage();
    return page ? Parser.statement(Source.of("print " + text), frame.budget().limits()) : expr;
  }
}
