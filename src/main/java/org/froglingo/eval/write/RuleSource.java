package org.froglingo.eval.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.froglingo.data.Compound;
import org.froglingo.data.CompoundText;
import org.froglingo.data.MeteredText;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * The source of a rule or a range that a write is about to store. It is kept as written, except
 * that fields, and variables of the code that does the write, are replaced by their values: they
 * will be gone when the stored rule runs.
 */
public final class RuleSource {
  private final Expr expr;
  private final IdentityHashMap<Expr, Node> captured = new IdentityHashMap<>();
  private final List<Expr> substitutions = new ArrayList<>();

  public RuleSource(NodeCompiler compiler, Expr expr) {
    this.expr = expr;
    findSubstitutions(compiler, expr);
    substitutions.sort(Comparator.comparingInt(use -> use.span().start()));
  }

  private void findSubstitutions(NodeCompiler compiler, Expr part) {
    compiler.budget().step();
    if (part instanceof Expr.Field
        || (part instanceof Expr.Var variable && compiler.isDeclared(variable.name()))) {
      captured.put(part, compiler.compile(part));
    }
    if (part instanceof Expr.Field
        || (part instanceof Expr.Var variable && variable.range() == null)) {
      substitutions.add(part);
    }
    part.parts().forEach(inner -> findSubstitutions(compiler, inner));
  }

  /**
   * Makes the code and compiles it, so that a fault in it is found now.
   *
   * @param written the assignee's variables as the statement names them
   * @param stored the same variables as the stored term names them, which may differ in an update
   */
  public Code code(
      Frame frame, List<String> written, List<String> stored, boolean isRange, boolean checked) {
    boolean verbatim = captured.isEmpty() && written.equals(stored);
    String source = verbatim ? expr.span().text() : substituted(frame, written, stored);
    Expr parsed = verbatim ? expr : Parser.ruleBody(Source.of(source), frame.budget().limits());
    frame.budget().countBytes(source.length());
    Code code = SourceNames.code(frame, Code.Form.RULE, source, List.of(parsed), checked);
    frame.compiler().rule(frame, code, parsed, stored, isRange);
    return code;
  }

  private String substituted(Frame frame, List<String> written, List<String> stored) {
    String text = expr.span().source().text();
    StringBuilder source = new StringBuilder();
    int at = expr.span().start();
    for (Expr use : substitutions) {
      Node value = captured.get(use);
      source.append(text, at, use.span().start());
      source.append(
          value != null
              ? literal(frame, frame.value(value))
              : "$" + renamed(((Expr.Var) use).name(), written, stored));
      frame.budget().checkLength(source.length());
      at = use.span().end();
    }
    return source.append(text, at, expr.span().end()).toString();
  }

  private static String renamed(String name, List<String> written, List<String> stored) {
    int index = written.indexOf(name);
    return index >= 0 ? stored.get(index) : stored.contains(name) ? name + "_" : name;
  }

  private static String literal(Frame frame, Value value) {
    if (value instanceof Compound compound) {
      frame.budget().countBytes(compound.weight());
      MeteredText text = new MeteredText((kept, more) -> frame.budget().checkLength(kept + more));
      CompoundText.typed(
          compound.mapLeaves(part -> Values.term(frame, part)), term -> literal(frame, term), text);
      return text.toString();
    }
    Term term = Values.term(frame, value);
    if (term instanceof Binary) {
      throw Fault.FAILED.of("A file cannot be part of a rule; assign it to a term and name that.");
    }
    if (term instanceof Text string) {
      frame.budget().checkLength(Notation.quotedLength(string.value()));
    }
    String text =
        term instanceof Stored stored
            ? Notation.absolute(stored)
            : frame.notation().exact().print(term);
    return term instanceof Stored || text.startsWith("-") ? "(" + text + ")" : text;
  }
}
