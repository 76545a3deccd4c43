package org.froglingo.eval.select;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Value;

/**
 * Implements {@code explain}: runs a select's search, then prints the plan that it took and how
 * many bindings each step gave.
 */
final class PlanExplanation {
  private final StringBuilder text = new StringBuilder();
  private final Budget budget;

  private PlanExplanation(Budget budget) {
    this.budget = budget;
  }

  static Value of(Frame frame, SelectNode selectNode, Expr.Select select) {
    CompiledCondition condition = selectNode.condition;
    PlanExplanation explanation = new PlanExplanation(frame.budget());
    int failures = frame.budget().allowances().strangerFailures();
    QueryPlan plan = condition.searchTopN(frame, selectNode.topNHint(frame), () -> true);
    if (plan == null) {
      plan = condition.newPlan();
      condition.search(frame, plan, () -> true);
    } else {
      explanation.line("", "follow an index in the order of the rows, and stop at the limit");
    }
    explanation.describe(plan, "");
    if (frame.budget().allowances().strangerFailures() > failures) {
      explanation.line("", "leave out strangers' entries that fail or are over limit.strangers");
    }
    if (!select.sorts().isEmpty()) {
      explanation.line(
          "",
          select.limit() != null && select.summary().isEmpty()
              ? "sort, keeping only the rows up to the limit"
              : "sort");
    }
    return PrintedText.plain(explanation.text.toString());
  }

  private void describe(QueryPlan plan, String indent) {
    if (!plan.tests.isEmpty()) {
      String tests =
          plan.tests.stream()
              .map(clause -> clause.test().text())
              .collect(Collectors.joining(" and "));
      line(indent, "test " + tests + ": " + plan.passes + " left");
    }
    for (QueryPlan.Step step : plan.steps) {
      if (step instanceof QueryPlan.Bind bind) {
        line(
            indent,
            "bind "
                + bind.generator.variable()
                + " from "
                + bind.generator.describe(plan.bound)
                + ": "
                + Stream.of(bind.next, bind.nextIfProven)
                    .distinct()
                    .mapToLong(next -> next.arrivals)
                    .sum()
                + " found");
        Stream.of(bind.nextIfProven, bind.next)
            .distinct()
            .filter(next -> next.arrivals > 0)
            .forEach(next -> describe(next, indent));
      } else if (step instanceof QueryPlan.Split split) {
        for (QueryPlan branch : split.branches()) {
          line(indent, branch == split.branches().get(0) ? "either" : "or");
          describe(branch, indent + "  ");
        }
      }
    }
  }

  /** Each branch of a plan can repeat a long clause. */
  private void line(String indent, String line) {
    budget.countBytes(2L * (indent.length() + line.length()));
    budget.checkLength((long) text.length() + line.length());
    text.append(indent).append(line.replaceAll("\\s+", " ")).append('\n');
  }
}
