package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What a search does with one set of variables bound: the clauses it can now test, and the next
 * step. That step is chosen when the search first gets here, from the real sizes of the indexes for
 * the values then bound, and is kept for the rest of the statement.
 */
final class Plan implements Execution.Memo {
  /** Binding one more variable, or splitting at an or. */
  sealed interface Step {}

  /** {@code sure} is {@code next} without the clauses that the generator can imply. */
  record Bind(Generator generator, Plan next, Plan sure) implements Step {}

  record Split(Clause clause, List<Plan> branches) implements Step {}

  final long bound;
  final List<Clause> tests = new ArrayList<>();
  private final List<Clause> open = new ArrayList<>();
  private final List<Unknown> unknowns;

  /** The steps chosen so far; a later one serves where those before it are unfit. */
  final List<Step> steps = new ArrayList<>(1);

  long arrivals;
  long passes;

  Plan(List<Unknown> unknowns, long bound, List<Clause> clauses) {
    this.unknowns = unknowns;
    this.bound = bound;
    clauses.forEach(clause -> (clause.test().isReady(bound) ? tests : open).add(clause));
  }

  boolean isComplete() {
    return Long.bitCount(bound) == unknowns.size();
  }

  Step step(int choice, Frame frame) {
    if (choice == steps.size()) {
      steps.add(choose(frame));
    }
    return steps.get(choice);
  }

  private Step choose(Frame frame) {
    Generator best = null;
    Clause owner = null;
    long least = Generator.UNFIT;
    for (Clause clause : open) {
      for (Generator source : clause.sources()) {
        long cost = cost(source, frame);
        if (cost < least) {
          least = cost;
          best = source;
          owner = clause;
        }
      }
    }
    for (Clause clause : open) {
      long cost = clause.branches().isEmpty() ? Generator.UNFIT : cost(clause, frame);
      if (cost < least) {
        least = cost;
        best = null;
        owner = clause;
      }
    }
    if (best == null && owner != null) {
      Clause or = owner;
      return new Split(
          or,
          or.branches().stream()
              .map(branch -> new Plan(unknowns, bound, replaced(or, branch)))
              .toList());
    }
    return bind(best != null ? best : new ByScan(nextToScan()), owner, open);
  }

  /** The step that binds from a generator, which came from one of these clauses or from none. */
  Bind bind(Generator generator, @Nullable Clause owner, List<Clause> clauses) {
    List<Clause> left = owner != null && generator.isExact() ? owner.removedFrom(clauses) : clauses;
    List<Clause> unimplied = new ArrayList<>(left);
    unimplied.removeIf(clause -> generator.implies(clause.test().expr(), bound));
    long after = bound | generator.unknown().bit;
    Plan next = new Plan(unknowns, after, left);
    return new Bind(
        generator,
        next,
        unimplied.size() == left.size() ? next : new Plan(unknowns, after, unimplied));
  }

  private long cost(Generator source, Frame frame) {
    frame.budget().step();
    boolean usable = (source.unknown().bit & bound) == 0 && (source.needs() & ~bound) == 0;
    return usable
            && (steps.isEmpty()
                || steps.stream()
                    .noneMatch(step -> step instanceof Bind bind && bind.generator() == source))
        ? source.estimate(frame, bound)
        : Generator.UNFIT;
  }

  /** An or is worth splitting when each of its alternatives has an index to start from. */
  private long cost(Clause clause, Frame frame) {
    if (clause.branches().isEmpty()) {
      return clause.sources().stream()
          .mapToLong(source -> cost(source, frame))
          .min()
          .orElse(Generator.UNFIT);
    }
    long sum = 0;
    for (List<Clause> branch : clause.branches()) {
      long cost =
          branch.stream().mapToLong(part -> cost(part, frame)).min().orElse(Generator.UNFIT);
      if (cost == Generator.UNFIT) {
        return cost;
      }
      sum += cost;
    }
    return sum;
  }

  private List<Clause> replaced(Clause clause, List<Clause> with) {
    List<Clause> clauses = new ArrayList<>(with);
    clauses.addAll(clause.removedFrom(open));
    return clauses;
  }

  /** A variable's equations add to what it takes, so theirs are scanned first. */
  private Unknown nextToScan() {
    List<Unknown> free = unknowns.stream().filter(unknown -> (unknown.bit & bound) == 0).toList();
    return free.stream()
        .filter(unknown -> unknown.equations.stream().allMatch(equation -> equation.isReady(bound)))
        .findFirst()
        .orElse(free.get(0));
  }
}
