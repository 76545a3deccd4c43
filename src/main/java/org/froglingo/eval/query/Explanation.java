package org.froglingo.eval.query;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Output;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Value;

/** Runs a select's search and prints the plan it took, with how many bindings each step gave. */
final class Explanation {
  private final StringBuilder text = new StringBuilder();

  private Explanation() {}

  static Value of(Frame frame, Selection selection, Expr.Select select) {
    Condition condition = selection.condition;
    Explanation explanation = new Explanation();
    Plan plan = condition.searchFirst(frame, selection.lead(frame), () -> true);
    if (plan == null) {
      plan = condition.newPlan();
      condition.search(frame, plan, () -> true);
    } else {
      explanation.line("", "follow an index in the order of the rows, and stop at the limit");
    }
    explanation.describe(plan, "");
    if (!select.sorts().isEmpty()) {
      explanation.line(
          "",
          select.limit() != null && select.summary().isEmpty()
              ? "sort, keeping only the rows up to the limit"
              : "sort");
    }
    return Output.plain(explanation.text.toString());
  }

  private void describe(Plan plan, String indent) {
    if (!plan.tests.isEmpty()) {
      String tests =
          plan.tests.stream()
              .map(clause -> clause.test().text())
              .collect(Collectors.joining(" and "));
      line(indent, "test " + tests + ": " + plan.passes + " left");
    }
    for (Plan.Step step : plan.steps) {
      if (step instanceof Plan.Bind bind) {
        line(
            indent,
            "bind "
                + bind.generator.unknown()
                + " from "
                + bind.generator.describe(plan.bound)
                + ": "
                + Stream.of(bind.next, bind.sure).distinct().mapToLong(next -> next.arrivals).sum()
                + " found");
        Stream.of(bind.sure, bind.next)
            .distinct()
            .filter(next -> next.arrivals > 0)
            .forEach(next -> describe(next, indent));
      } else if (step instanceof Plan.Split split) {
        for (Plan branch : split.branches()) {
          line(indent, branch == split.branches().get(0) ? "either" : "or");
          describe(branch, indent + "  ");
        }
      }
    }
  }

  private void line(String indent, String line) {
    text.append(indent).append(line.replaceAll("\\s+", " ")).append('\n');
  }
}
