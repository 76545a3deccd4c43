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
  static final class Bind implements Step {
    final Generator generator;
    final Plan next;
    final Plan sure;

    final @Nullable Join join;

    /** The last one made; it serves again within the same search. */
    @Nullable Offer offer;

    private Bind(Generator generator, @Nullable Join join, Plan next, Plan sure) {
      this.join = join;
      this.generator = generator;
      this.next = next;
      this.sure = sure;
    }
  }

  record Split(Clause clause, List<Plan> branches) implements Step {}

  final long bound;
  final ArrayList<Clause> tests = new ArrayList<>(0);
  private final List<Clause> open = new ArrayList<>(0);
  private final boolean complete;
  private final List<Unknown> unknowns;

  /** The steps chosen so far; a later one serves where those before it are unfit. */
  final List<Step> steps = new ArrayList<>(0);

  long arrivals;
  long passes;

  Plan(List<Unknown> unknowns, long bound, List<Clause> clauses) {
    this.unknowns = unknowns;
    this.bound = bound;
    this.complete = Long.bitCount(bound) == unknowns.size();
    for (Clause clause : clauses) {
      add(clause);
    }
  }

  boolean isComplete() {
    return complete;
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
    Generator chosen = best != null ? best : new ByScan(nextToScan());
    return bind(chosen, chosen.join(frame, bound), owner, open);
  }

  /** The step that binds from a generator, which came from one of these clauses or from none. */
  Bind bind(
      Generator generator, @Nullable Join join, @Nullable Clause owner, List<Clause> clauses) {
    long after = bound | generator.unknown().bit;
    Plan next = new Plan(unknowns, after, List.of());
    Plan sure = new Plan(unknowns, after, List.of());
    boolean impliesAny = false;
    for (Clause clause : clauses) {
      if (owner == null || !generator.isExact() || !owner.isSameAs(clause)) {
        next.add(clause);
        if (generator.implies(clause.test().expr(), bound)) {
          impliesAny = true;
        } else {
          sure.add(clause);
        }
      }
    }
    return new Bind(generator, join, next, impliesAny ? sure : next);
  }

  private void add(Clause clause) {
    (clause.test().isReady(bound) ? tests : open).add(clause);
  }

  private long cost(Generator source, Frame frame) {
    frame.budget().step();
    boolean usable = (source.unknown().bit & bound) == 0 && (source.needs() & ~bound) == 0;
    for (Step step : steps) {
      usable &= !(step instanceof Bind bind && bind.generator == source);
    }
    return usable ? source.estimate(frame, bound) : Generator.UNFIT;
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
