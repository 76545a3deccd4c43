package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.froglingo.eval.Application;
import org.froglingo.eval.Compiler;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.jspecify.annotations.Nullable;

/** Cuts a condition into clauses, and finds the indexes that each can draw on. */
final class Clauses {
  /** Built-ins that are never true or a value when their first argument is null. */
  private static final Set<String> STRICT =
      Set.of(
          "length",
          "lower",
          "upper",
          "trim",
          "contains",
          "substring",
          "abs",
          "round",
          "integer",
          "real",
          "string");

  private static final Set<String> TYPES = Set.of("integer", "real", "string", "stream");

  private final Compiler compiler;
  private final Usage usage;

  Clauses(Compiler compiler, Usage usage) {
    this.compiler = compiler;
    this.usage = usage;
  }

  /** The clauses of a conjunction, given the comparisons of the conjunctions around it. */
  List<Clause> of(Expr condition, List<Expr.Infix> around) {
    List<Expr> conjuncts = Usage.operands(condition, Operator.AND);
    List<Expr.Infix> comparisons = new ArrayList<>(around);
    for (Expr conjunct : conjuncts) {
      if (conjunct instanceof Expr.Infix infix
          && (infix.operator().isOrdering()
              || infix.operator() == Operator.EQUAL
              || (infix.operator() == Operator.UNEQUAL && isNull(infix.right())))) {
        comparisons.add(infix);
      }
    }
    List<Clause> clauses = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      List<Expr> alternatives = Usage.operands(conjunct, Operator.OR);
      List<List<Clause>> branches =
          alternatives.size() == 1
              ? List.of()
              : alternatives.stream().map(branch -> of(branch, comparisons)).toList();
      clauses.add(
          new Clause(usage.operand(conjunct), new Finder(comparisons).sources(conjunct), branches));
    }
    return clauses;
  }

  private static boolean isNull(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() == Special.NULL;
  }

  /** Finds the generators of one clause. */
  private final class Finder {
    private final List<Expr.Infix> comparisons;
    private final List<Generator> sources = new ArrayList<>();

    Finder(List<Expr.Infix> comparisons) {
      this.comparisons = comparisons;
    }

    List<Generator> sources(Expr clause) {
      if (clause instanceof Expr.Infix infix) {
        side(infix.operator(), infix.left(), infix.right(), true);
        side(infix.operator(), infix.right(), infix.left(), false);
        absence(infix);
      } else if (clause instanceof Expr.Not not
          && not.operand() instanceof Expr.Infix infix
          && infix.operator() == Operator.EQUAL) {
        side(Operator.UNEQUAL, infix.left(), infix.right(), true);
      } else {
        require(clause, null);
      }
      return sources;
    }

    private void absence(Expr.Infix clause) {
      Unknown head =
          clause.left() instanceof Expr.Apply apply && apply.arguments().size() == 1
              ? usage.unknown(apply.head())
              : null;
      if (head != null
          && clause.operator() == Operator.EQUAL
          && isNull(clause.right())
          && clause.left() instanceof Expr.Apply apply
          && compiler.compile(apply) instanceof Application node) {
        sources.add(
            new ByAbsence(
                head,
                new Required(apply, node, null, null, 0, 0),
                clause,
                usage.needs(apply.arguments().get(0))));
      }
    }

    private void side(Operator operator, Expr side, Expr other, boolean isLeft) {
      Unknown unknown = usage.unknown(side);
      if (unknown != null && operator == Operator.EQUAL) {
        sources.add(new ByEquation(unknown, usage.operand(other)));
      } else if (unknown != null && operator.isDependency()) {
        sources.add(new ByDependency(unknown, operator, usage.operand(other), isLeft));
      } else if (unknown != null && operator.isDerivative()) {
        sources.add(new ByDerivation(unknown, operator, usage.operand(other), isLeft));
      } else if (operator == Operator.EQUAL && !isNull(other)) {
        Unknown variable = usage.unknown(other);
        boolean neverNull =
            other instanceof Expr.Literal
                || (variable != null && variable.kind != Unknown.Kind.ALL);
        require(side, neverNull ? null : usage.operand(other));
      } else if (operator.isOrdering()
          || operator.isDerivative()
          || (operator == Operator.UNEQUAL && isNull(other))
          || operator.isDependency()
          || (operator == Operator.ISA
              && isLeft
              && TYPES.stream().anyMatch(type -> compiler.isBuiltin(other, type)))) {
        require(side, null);
      }
    }

    /** Notes that an expression is not null. */
    private void require(Expr expr, @Nullable Operand unlessNull) {
      if (expr instanceof Expr.Infix infix && infix.operator().isArithmetic()) {
        boolean mayJoin =
            infix.operator() == Operator.ADD
                && infix.parts().stream()
                    .noneMatch(
                        part ->
                            part instanceof Expr.Literal literal
                                && literal.value() instanceof Numeric);
        (mayJoin ? List.<Expr>of() : infix.parts()).forEach(part -> require(part, unlessNull));
      } else if (expr instanceof Expr.Apply apply && compiler.isBuiltin(apply.head())) {
        // contains gives false for null, so it tells something only as a clause by itself.
        boolean strict = STRICT.stream().anyMatch(name -> compiler.isBuiltin(apply.head(), name));
        if (strict && (!compiler.isBuiltin(apply.head(), "contains") || usage.isClause(expr))) {
          require(apply.arguments().get(0), unlessNull);
        }
      } else if (expr instanceof Expr.Apply apply
          && usage.needs(expr) != 0
          && compiler.compile(expr) instanceof Application node) {
        steps(
            new Required(
                apply, node, unlessNull, null, 0, unlessNull == null ? 0 : unlessNull.needs()));
      }
    }

    private void steps(Required required) {
      List<Expr> arguments = required.expr().arguments();
      Unknown head = usage.unknown(required.expr().head());
      if (head != null) {
        sources.add(
            new ByUse(
                head,
                required,
                valueConstraints(required, 0),
                required.needs() | usage.needs(arguments.get(0))));
      }
      if (head != null && arguments.size() == 1 && usage.unknown(arguments.get(0)) != null) {
        sources.add(
            new ByValue(head, required, true, valueConstraints(required, 0), required.needs()));
      }
      long needs = required.needs() | usage.needs(required.expr().head());
      for (int i = 0; i < arguments.size(); i++) {
        Expr argument = arguments.get(i);
        Unknown unknown = usage.unknown(argument);
        if (unknown != null && unknown.kind == Unknown.Kind.NORMAL) {
          sources.add(
              new ByKeys(
                  unknown,
                  required,
                  i,
                  constraints(argument),
                  needs,
                  i + 1 == arguments.size() ? presence(required) : null));
          if (i + 1 < arguments.size()) {
            sources.add(
                new ByColumn(
                    unknown,
                    required,
                    i,
                    valueConstraints(required, i + 1),
                    needs | usage.needs(arguments.get(i + 1))));
          } else {
            sources.add(
                new ByValue(unknown, required, false, valueConstraints(required, i), needs));
          }
        } else if (argument instanceof Expr.Apply inner
            && !compiler.isBuiltin(inner.head())
            && usage.needs(inner) != 0
            && compiler.compile(inner) instanceof Application node) {
          steps(new Required(inner, node, null, required, i, needs));
        }
        needs |= usage.needs(argument);
      }
    }

    private @Nullable Expr presence(Required required) {
      return comparisons.stream()
          .filter(
              comparison ->
                  required.outer() == null
                      && comparison.operator() == Operator.UNEQUAL
                      && comparison.left() == required.expr())
          .findFirst()
          .orElse(null);
    }

    /** The comparisons bound the value at a key only if that key is the application's last. */
    private List<Constraint> valueConstraints(Required required, int key) {
      return required.outer() == null && key == required.expr().arguments().size() - 1
          ? constraints(required.expr())
          : List.of();
    }

    private List<Constraint> constraints(Expr subject) {
      List<Constraint> constraints = new ArrayList<>();
      for (Expr.Infix comparison : comparisons) {
        compiler.budget().build(Long.BYTES);
        if (isSame(comparison.left(), subject)) {
          constraints.add(
              new Constraint(comparison.operator(), usage.operand(comparison.right()), comparison));
        } else if (isSame(comparison.right(), subject)) {
          constraints.add(
              new Constraint(
                  mirrored(comparison.operator()), usage.operand(comparison.left()), comparison));
        }
      }
      return constraints;
    }
  }

  static boolean isSame(Expr a, Expr b) {
    List<Expr> first = Expr.Apply.row(a);
    List<Expr> second = Expr.Apply.row(b);
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(i -> first.get(i).span().text().equals(second.get(i).span().text()));
  }

  private static Operator mirrored(Operator operator) {
    return switch (operator) {
      case LESS -> Operator.GREATER;
      case GREATER -> Operator.LESS;
      case AT_MOST -> Operator.AT_LEAST;
      case AT_LEAST -> Operator.AT_MOST;
      default -> operator;
    };
  }
}
