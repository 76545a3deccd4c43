package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.query.Unknown.Kind;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** How one condition uses its select's variables. */
final class Usage {
  private final Compiler compiler;
  private final Map<String, Unknown> unknowns = new HashMap<>();
  private final IdentityHashMap<Expr, Long> needs = new IdentityHashMap<>();
  private final Set<Expr> clauses = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The slots in which the parts that no variable affects keep their values. */
  final List<Integer> onceSlots = new ArrayList<>();

  Usage(Compiler compiler, List<Unknown> own, Expr condition) {
    this.compiler = compiler;
    own.forEach(unknown -> unknowns.put(unknown.name, unknown));
    classify(condition, null);
    hoist(condition);
    findEquations(condition);
    for (Expr conjunct : operands(condition, Operator.AND)) {
      if (conjunct instanceof Expr.Infix infix && infix.operator() == Operator.PLUS_DEPENDENT) {
        Optional.ofNullable(unknown(infix.left()))
            .ifPresent(
                child ->
                    child.parents.add(
                        new Constraint(infix.operator(), operand(infix.right()), infix)));
      }
    }
  }

  /** The operands of a chain of one operator; any other expression alone. */
  static List<Expr> operands(Expr expr, Operator operator) {
    if (!(expr instanceof Expr.Infix infix && infix.operator() == operator)) {
      return List.of(expr);
    }
    List<Expr> all = new ArrayList<>(operands(infix.left(), operator));
    all.addAll(operands(infix.right(), operator));
    return all;
  }

  /** The select's own variable that an expression is, bare; else null. */
  @Nullable Unknown unknown(Expr expr) {
    return expr instanceof Expr.Var variable ? unknowns.get(variable.name()) : null;
  }

  long needs(Expr expr) {
    Long known = needs.get(expr);
    if (known == null) {
      Unknown unknown = unknown(expr);
      known =
          expr.parts().stream()
              .mapToLong(this::needs)
              .reduce(unknown == null ? 0 : unknown.bit, (a, b) -> a | b);
      needs.put(expr, known);
    }
    return known;
  }

  Operand operand(Expr expr) {
    return new Operand(expr, compiler.compile(expr), needs(expr));
  }

  /** Whether an expression stands by itself among the ands and ors of the condition. */
  boolean isClause(Expr expr) {
    return clauses.contains(expr);
  }

  private void classify(Expr expr, @Nullable Expr parent) {
    Unknown unknown = unknown(expr);
    if (unknown == null) {
      expr.parts().forEach(part -> classify(part, expr));
      return;
    }
    if (parent instanceof Expr.Infix infix && infix.operator().isDependency()) {
      unknown.kind = Kind.ALL;
    } else if (unknown.kind != Kind.ALL
        && !(parent instanceof Expr.Infix infix
            && infix.operator() == Operator.EQUAL
            && isKnownTerm(infix.left() == expr ? infix.right() : infix.left()))) {
      unknown.kind = Kind.NORMAL;
    }
    if (parent instanceof Expr.Apply apply) {
      unknown.isHead |= apply.head() == expr;
      unknown.isArgument |= apply.head() != expr;
    }
  }

  /** A list of values is no term: a variable equated with one takes just those values. */
  private boolean isKnownTerm(Expr expr) {
    return needs(expr) == 0
        && !(expr instanceof Expr.Apply apply
            && (compiler.isBuiltin(apply.head(), "distinct")
                || compiler.isBuiltin(apply.head(), "split")));
  }

  /** An operand that no variable affects, such as a nested average, is worked out once. */
  private void hoist(Expr expr) {
    if (expr instanceof Expr.Infix || expr instanceof Expr.Not) {
      for (Expr part : expr.parts()) {
        if (needs(part) != 0) {
          hoist(part);
        } else if (!(part instanceof Expr.Literal
            || part instanceof Expr.Var
            || part instanceof Expr.Place)) {
          int slot = compiler.newSlot();
          onceSlots.add(slot);
          compiler.replace(part, new Once(compiler.compile(part), slot));
        }
      }
    }
  }

  private void findEquations(Expr expr) {
    clauses.add(expr);
    if (!(expr instanceof Expr.Infix infix)) {
      return;
    } else if (infix.operator() == Operator.AND || infix.operator() == Operator.OR) {
      infix.parts().forEach(this::findEquations);
    } else if (infix.operator() == Operator.EQUAL) {
      equate(infix.left(), infix.right());
      equate(infix.right(), infix.left());
    }
  }

  private void equate(Expr side, Expr other) {
    Unknown unknown = unknown(side);
    if (unknown != null && (needs(other) & unknown.bit) == 0) {
      unknown.equations.add(operand(other));
    }
  }
}
