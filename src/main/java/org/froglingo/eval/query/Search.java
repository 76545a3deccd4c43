package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.froglingo.eval.Frame;
import org.froglingo.term.Order;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan. It binds the variables in the frame's slots, and reports each full binding.
 */
final class Search {
  private final Frame frame;
  private final List<Unknown> unknowns;

  /** Told of each binding, it returns whether more are wanted; null if they are only counted. */
  private final @Nullable BooleanSupplier found;

  private boolean done;
  private long count;

  Search(Frame frame, List<Unknown> unknowns, @Nullable BooleanSupplier found) {
    this.frame = frame;
    this.unknowns = unknowns;
    this.found = found;
  }

  long count() {
    return count;
  }

  boolean isDone() {
    return done;
  }

  /** Goes on from a plan; {@code unproven} has the variables that only an equation could admit. */
  void solve(Plan plan, long unproven) {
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
        done = found != null && !found.getAsBoolean();
      }
      return;
    }
    int choice = 0;
    while (!take(plan, plan.step(choice, frame), unproven)) {
      choice++;
    }
  }

  /**
   * Searches for a select's only variable along an index that is in the wanted order, if there is
   * one and its first rows are likely to come sooner than all the rows of the smallest index.
   */
  @Nullable Plan solveFirst(List<Clause> clauses, Lead lead) {
    record Option(Clause clause, Generator source, long size) {}
    List<Option> options = new ArrayList<>();
    double least = Double.MAX_VALUE;
    for (Clause clause : clauses) {
      for (Generator source : clause.sources()) {
        long size = source.needs() == 0 ? source.estimate(frame, 0) : Generator.UNFIT;
        if (size != Generator.UNFIT) {
          options.add(new Option(clause, source, size));
          least = Math.min(least, (double) size);
        }
      }
    }
    Plan plan = new Plan(unknowns, 0, List.of());
    for (Option option : options) {
      if (lead.wanted() < least && (double) lead.wanted() * option.size <= least * least) {
        Plan.Bind step = plan.bind(option.source, null, option.clause, clauses);
        if (option.source.generateFirst(frame, lead, new Offer(this, frame, step, 0))) {
          plan.steps.add(step);
          return plan;
        }
      }
    }
    return null;
  }

  boolean isCounting() {
    return found == null;
  }

  void add(int bindings) {
    count += bindings;
  }

  private boolean take(Plan plan, Plan.Step step, long unproven) {
    if (step instanceof Plan.Bind bind) {
      Offer offer = bind.offer;
      if (offer == null || !offer.isFor(this, unproven)) {
        offer = new Offer(this, frame, bind, unproven);
        bind.offer = offer;
      }
      Join join = bind.join;
      return (join != null && join.generate(frame, offer))
          || bind.generator.generate(frame, plan.bound, offer);
    }
    ((Plan.Split) step).branches().forEach(branch -> solve(branch, unproven));
    return true;
  }

  private boolean areEquated(long unproven) {
    return unknowns.stream()
        .filter(unknown -> (unknown.bit & unproven) != 0)
        .allMatch(
            unknown ->
                unknown.equations.stream()
                    .flatMap(equation -> equation.terms(frame).stream())
                    .anyMatch(
                        value ->
                            frame.slot(unknown.slot) instanceof Term term
                                && Order.same(term, value)));
  }
}
