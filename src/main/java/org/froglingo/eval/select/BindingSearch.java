package org.froglingo.eval.select;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.froglingo.eval.Frame;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.candidate.CandidateGenerator;
import org.froglingo.eval.select.candidate.Clause;
import org.froglingo.eval.select.candidate.ColumnJoin;
import org.froglingo.eval.select.candidate.TopNHint;
import org.froglingo.term.Order;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link QueryPlan}: a depth-first search that binds the variables in the frame's
 * slots, and reports each complete binding for which the condition holds.
 */
final class BindingSearch {
  private final Frame frame;
  private final List<SelectVariable> variables;

  /**
   * Called for each binding; returns whether more are wanted. Null if bindings are only counted.
   */
  private final @Nullable BooleanSupplier onBinding;

  private boolean done;
  private long count;

  BindingSearch(Frame frame, List<SelectVariable> variables, @Nullable BooleanSupplier onBinding) {
    this.frame = frame;
    this.variables = variables;
    this.onBinding = onBinding;
  }

  long count() {
    return count;
  }

  boolean isDone() {
    return done;
  }

  /**
   * Continues the search at a node of the plan. {@code unproven} has the bits of the variables
   * whose values are in their domain only if an equation gives them, which is checked once all are
   * bound.
   */
  void solve(QueryPlan plan, long unproven) {
    plan.arrivals++;
    for (int i = 0; i < plan.tests.size(); i++) {
      if (done || !frame.holds(plan.tests.get(i).test().node())) {
        return;
      }
    }
    plan.passes++;
    if (plan.isComplete()) {
      if (!done && (unproven == 0 || areEquated(unproven))) {
        count++;
        done = onBinding != null && !onBinding.getAsBoolean();
      }
      return;
    }
    int choice = 0;
    while (!runStep(plan, plan.step(choice, isCounting(), frame), unproven)) {
      choice++;
    }
  }

  /**
   * Searches for a select's only variable along an index that is in the hint's order, and returns
   * the plan used. Returns null, having found nothing, if there is no such index, or if reading all
   * of the smallest index is likely to be quicker.
   */
  @Nullable QueryPlan solveTopN(List<Clause> clauses, TopNHint hint) {
    QueryPlan plan = new QueryPlan(variables, 0, List.of());
    List<QueryPlan.Option> options = plan.options(clauses, 0, frame);
    double least = Double.MAX_VALUE;
    for (QueryPlan.Option option : options) {
      least = Math.min(least, (double) option.cost());
    }
    for (QueryPlan.Option option : options) {
      if (option.cost() < QueryPlan.LAST_RESORT
          && hint.wanted() < least
          && (double) hint.wanted() * option.cost() <= least * least) {
        CandidateGenerator generator = Objects.requireNonNull(option.generator());
        QueryPlan.Bind step = plan.bind(generator, null, option.clause(), clauses);
        long held = frame.budget().held();
        try {
          if (generator.generateTopN(frame, hint, new SearchSink(this, frame, step, 0))) {
            plan.steps.add(step);
            return plan;
          }
        } finally {
          frame.budget().releaseHeld(held);
          plan.drop(frame.budget());
        }
      }
    }
    return null;
  }

  boolean isCounting() {
    return onBinding == null;
  }

  void addCount(int bindings) {
    count += bindings;
  }

  private boolean runStep(QueryPlan plan, QueryPlan.Step step, long unproven) {
    if (step instanceof QueryPlan.Bind bind) {
      SearchSink sink = bind.sink;
      if (sink == null || !sink.isFor(this, unproven)) {
        sink = new SearchSink(this, frame, bind, unproven);
        bind.sink = sink;
      }
      ColumnJoin join = bind.join;
      long held = frame.budget().held();
      try {
        return (join != null && join.generate(frame, sink))
            || bind.generator.generate(frame, plan.bound, sink);
      } finally {
        frame.budget().releaseHeld(held);
      }
    }
    ((QueryPlan.Split) step).branches().forEach(branch -> solve(branch, unproven));
    return true;
  }

  private boolean areEquated(long unproven) {
    return variables.stream()
        .filter(variable -> (variable.bit & unproven) != 0)
        .allMatch(
            variable ->
                variable.equations.stream()
                    .flatMap(equation -> equation.terms(frame).stream())
                    .anyMatch(
                        value ->
                            frame.slot(variable.slot) instanceof Term term
                                && Order.same(term, value)));
  }
}
