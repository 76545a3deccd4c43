package org.froglingo.eval.query;

import java.util.IdentityHashMap;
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

  /** Told of each binding; returns whether more are wanted. */
  private final BooleanSupplier found;

  private boolean done;
  private int count;

  Search(Frame frame, List<Unknown> unknowns, BooleanSupplier found) {
    this.frame = frame;
    this.unknowns = unknowns;
    this.found = found;
  }

  int count() {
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
        done = !found.getAsBoolean();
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
    IdentityHashMap<Generator, Long> sizes = new IdentityHashMap<>();
    clauses.forEach(
        clause ->
            clause.sources().stream()
                .filter(source -> source.needs() == 0)
                .forEach(source -> sizes.put(source, source.estimate(frame, 0))));
    double least = sizes.values().stream().mapToLong(size -> size).min().orElse(0);
    for (Clause clause : clauses) {
      for (Generator source : clause.sources()) {
        long size = sizes.getOrDefault(source, Generator.UNFIT);
        if (size != Generator.UNFIT
            && lead.wanted() < least
            && (double) lead.wanted() * size <= least * least) {
          Plan next =
              new Plan(
                  unknowns,
                  source.unknown().bit,
                  source.isExact() ? clause.removedFrom(clauses) : clauses);
          if (source.generateFirst(
              frame, lead, new Offer(this, frame, source.unknown(), next, 0))) {
            Plan taken = new Plan(unknowns, 0, List.of());
            taken.steps.add(new Plan.Bind(source, next));
            return taken;
          }
        }
      }
    }
    return null;
  }

  private boolean take(Plan plan, Plan.Step step, long unproven) {
    if (step instanceof Plan.Bind bind) {
      Generator generator = bind.generator();
      return generator.generate(
          frame, plan.bound, new Offer(this, frame, generator.unknown(), bind.next(), unproven));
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
                    .map(equation -> equation.term(frame))
                    .anyMatch(
                        value ->
                            value != null
                                && frame.slot(unknown.slot) instanceof Term term
                                && Order.same(term, value)));
  }
}
