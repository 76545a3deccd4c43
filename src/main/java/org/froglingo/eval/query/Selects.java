package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Special;

/** Compiles select, is_there and explain. */
public final class Selects {
  private Selects() {}

  public static Node compile(Compiler compiler, Expr.Select select) {
    Selection selection = new Selection(compiler, select);
    selection.condition.forget(compiler);
    Condition condition = selection.condition;
    return switch (select.mode()) {
      case SELECT -> selection;
      case IS_THERE -> Node.computing(frame -> Special.of(exists(frame, condition)));
      case EXPLAIN -> Node.computing(frame -> Explanation.of(frame, selection, select));
    };
  }

  /** The condition of a select, with the variables that are its own declared. */
  static Condition condition(Compiler compiler, Expr.Select select) {
    Expr where =
        select.condition() != null
            ? select.condition()
            : new Expr.Literal(Special.TRUE, select.span());
    // Each select looks through all those inside it.
    compiler.budget().build(select.span().end() - select.span().start());
    List<Expr> parts = new ArrayList<>(select.columns());
    parts.add(where);
    Set<String> own = Variables.outsideSelects(parts);
    own.removeIf(compiler::isDeclared);
    Set<String> ordered = Variables.all(where);
    ordered.retainAll(own);
    own.removeAll(ordered);
    if (!own.isEmpty()) {
      throw select
          .span()
          .error(
              "The variable $"
                  + own.iterator().next()
                  + " is selected, but the condition does not name it.");
    }
    return new Condition(compiler, ordered, where);
  }

  private static boolean exists(Frame frame, Condition condition) {
    boolean[] found = {false};
    condition.search(
        frame,
        () -> {
          found[0] = true;
          return false;
        });
    return found[0];
  }
}
