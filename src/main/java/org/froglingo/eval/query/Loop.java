package org.froglingo.eval.query;

import java.util.List;
import java.util.Set;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A page's {@code frog:while}: a variable with a range, or a select, whose sort and limit then
 * apply. Its variables are declared from {@link #open} until {@link #close}.
 */
public final class Loop {
  private static final int WEIGHT = 4;

  private final Condition condition;
  private final @Nullable Selection selection;

  private Loop(Condition condition, @Nullable Selection selection) {
    this.condition = condition;
    this.selection = selection;
  }

  public static Loop open(Compiler compiler, Expr expr) {
    compiler.deepen(WEIGHT);
    if (expr instanceof Expr.Select select
        && select.mode() == Expr.Select.Mode.SELECT
        && select.summary().isEmpty()) {
      Selection selection = new Selection(compiler, select);
      return new Loop(selection.condition, selection);
    } else if (!(expr instanceof Expr.Var variable) || variable.range() == null) {
      throw expr.span()
          .error("frog:while takes a variable with a range, as in ($x:[$x {+ item]), or a select.");
    } else if (compiler.isDeclared(variable.name())) {
      throw expr.span()
          .error(
              "The variable $"
                  + variable.name()
                  + " is already in use here; give the loop another.");
    } else {
      Set<String> own = Variables.outsideSelects(List.of(variable));
      own.removeIf(compiler::isDeclared);
      Condition condition = new Condition(compiler, own, variable.range());
      // The range's other variables only have to exist; the block is repeated for the first.
      own.stream().skip(1).forEach(compiler::forget);
      return new Loop(condition, null);
    }
  }

  public void close(Compiler compiler) {
    condition.forget(compiler);
    compiler.deepen(-WEIGHT);
  }

  /** Finds all bindings, then runs the block for each. */
  public void forEach(Frame frame, Runnable block) {
    if (selection != null) {
      selection.forEachBinding(frame, block);
      return;
    }
    for (Value[] binding : Bindings.distinct(condition.bindings(frame, true), 1)) {
      condition.bind(frame, binding);
      block.run();
    }
  }
}
