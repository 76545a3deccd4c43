package org.froglingo.eval;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/**
 * The source of a rule or range that a write is about to store. It is kept as written, except that
 * the values of the writing code's own variables and fields are spelled out in it.
 */
final class RuleText {
  private final Expr expr;
  private final IdentityHashMap<Expr, Node> captured = new IdentityHashMap<>();
  private final List<Expr> holes = new ArrayList<>();

  RuleText(Compiler compiler, Expr expr) {
    this.expr = expr;
    findHoles(compiler, expr);
    holes.sort(Comparator.comparingInt(hole -> hole.span().start()));
  }

  private void findHoles(Compiler compiler, Expr part) {
    if (part instanceof Expr.Field
        || (part instanceof Expr.Var variable && compiler.isDeclared(variable.name()))) {
      captured.put(part, compiler.compile(part));
    }
    if (part instanceof Expr.Field
        || (part instanceof Expr.Var variable && variable.range() == null)) {
      holes.add(part);
    }
    part.parts().forEach(inner -> findHoles(compiler, inner));
  }

  /**
   * Makes the code and compiles it, so that a fault in it is found now.
   *
   * @param written the assignee's variables as the statement names them
   * @param stored the same, as the database does
   */
  Code code(
      Frame frame, List<String> written, List<String> stored, boolean isRange, boolean checked) {
    boolean verbatim = captured.isEmpty() && written.equals(stored);
    String source = verbatim ? expr.span().text() : filled(frame, written, stored);
    Expr parsed = verbatim ? expr : Parser.body(Source.of(source), frame.budget().limits());
    frame.budget().build(source.length());
    Code code = Declarations.code(frame, Code.Form.RULE, source, List.of(parsed), checked);
    Rules.compile(frame, code, parsed, stored, isRange);
    return code;
  }

  private String filled(Frame frame, List<String> written, List<String> stored) {
    String text = expr.span().source().text();
    StringBuilder source = new StringBuilder();
    int at = expr.span().start();
    for (Expr hole : holes) {
      Node value = captured.get(hole);
      source.append(text, at, hole.span().start());
      source.append(
          value != null
              ? literal(frame, frame.value(value))
              : "$" + renamed(((Expr.Var) hole).name(), written, stored));
      frame.budget().checkLength(source.length());
      at = hole.span().end();
    }
    return source.append(text, at, expr.span().end()).toString();
  }

  private static String renamed(String name, List<String> written, List<String> stored) {
    int index = written.indexOf(name);
    return index >= 0 ? stored.get(index) : stored.contains(name) ? name + "_" : name;
  }

  private static String literal(Frame frame, Value value) {
    Term term = Values.term(frame, value instanceof Handle handle ? handle.open() : value);
    if (term instanceof Binary) {
      throw Fault.FAILED.of("A file cannot be part of a rule; assign it to a term and name that.");
    }
    String text =
        term instanceof Stored stored
            ? Notation.absolute(stored)
            : frame.notation().exact().print(term);
    return term instanceof Stored || text.startsWith("-") ? "(" + text + ")" : text;
  }
}
