package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.candidate.CandidateGenerator;
import org.froglingo.eval.select.candidate.Clause;
import org.froglingo.eval.select.candidate.ColumnJoin;
import org.froglingo.eval.select.candidate.FullScanGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One node of a select's plan: what the search does once a certain set of variables is bound. It
 * tests the clauses that can now be evaluated, and then takes a step that leads to further nodes.
 *
 * <p>The step is chosen when the search first arrives, so that the real sizes of the indexes for
 * the values then bound can be compared. The choice is kept until the statement writes or ends.
 */
final class QueryPlan implements Execution.Memo {
  /** More than any index holds, and small enough to add up over the alternatives of an or. */
  static final long LAST_RESORT = 1L << 40;

  /** Binding one more variable, or splitting at an or. */
  sealed interface Step {}

  /**
   * Binds a variable to each candidate of a generator, and goes on at {@code next}. For a candidate
   * offered as proven it goes on at {@code nextIfProven}, which skips the clauses that the
   * generator implies.
   */
  static final class Bind implements Step {
    final CandidateGenerator generator;
    final QueryPlan next;
    final QueryPlan nextIfProven;

    final @Nullable ColumnJoin join;

    /** The sink made last, kept so that a join does not make one for each outer row. */
    @Nullable SearchSink sink;

    private Bind(
        CandidateGenerator generator,
        @Nullable ColumnJoin join,
        QueryPlan next,
        QueryPlan nextIfProven) {
      this.join = join;
      this.generator = generator;
      this.next = next;
      this.nextIfProven = nextIfProven;
    }
  }

  record Split(Clause clause, List<QueryPlan> branches) implements Step {}

  /** A generator, or with null the alternatives of the clause, and about how many it would find. */
  record Option(Clause clause, @Nullable CandidateGenerator generator, long cost) {}

  final long bound;
  final ArrayList<Clause> tests = new ArrayList<>(0);
  private final List<Clause> pending = new ArrayList<>(0);
  private final boolean complete;
  final PlanMemory memory;
  private final List<SelectVariable> variables;

  /**
   * The steps chosen so far, best first. A later one is a fallback, for values with which those
   * before it cannot be used.
   */
  final List<Step> steps = new ArrayList<>(0);

  /** For {@code explain}: how often the search came here, and how often the tests then passed. */
  long arrivals;

  long passes;

  QueryPlan(List<SelectVariable> variables, long bound, List<Clause> clauses) {
    this(variables, bound, clauses, new PlanMemory());
  }

  private QueryPlan(
      List<SelectVariable> variables, long bound, List<Clause> clauses, PlanMemory memory) {
    this.memory = memory;
    this.variables = variables;
    this.bound = bound;
    this.complete = Long.bitCount(bound) == variables.size();
    for (Clause clause : clauses) {
      add(clause);
    }
  }

  boolean isComplete() {
    return complete;
  }

  /** {@code counts} says whether the search only counts its bindings. */
  Step step(int choice, boolean counts, Frame frame) {
    if (choice == steps.size()) {
      steps.add(choose(counts, frame));
    }
    return steps.get(choice);
  }

  private Step choose(boolean counts, Frame frame) {
    Option cheapest = cheapest(pending, 0, counts, frame);
    CandidateGenerator best = cheapest == null ? null : cheapest.generator();
    Clause owner = cheapest == null ? null : cheapest.clause();
    if (best == null && owner != null) {
      Clause or = owner;
      or.branches()
          .forEach(branch -> memory.countNode(frame.budget(), pending.size() + branch.size()));
      return new Split(
          or,
          or.branches().stream()
              .map(branch -> new QueryPlan(variables, bound, replaced(or, branch), memory))
              .toList());
    }
    CandidateGenerator chosen = best != null ? best : new FullScanGenerator(nextToScan());
    memory.countNode(frame.budget(), 2 * pending.size());
    return bind(chosen, chosen.join(frame, bound), owner, pending);
  }

  @Override
  public void drop(Budget budget) {
    memory.release(budget);
  }

  /**
   * The step that binds a variable from a generator. {@code owner} is the clause that the generator
   * came from, or null for a full scan.
   */
  Bind bind(
      CandidateGenerator generator,
      @Nullable ColumnJoin join,
      @Nullable Clause owner,
      List<Clause> clauses) {
    long after = bound | generator.variable().bit;
    QueryPlan next = new QueryPlan(variables, after, List.of(), memory);
    QueryPlan proven = new QueryPlan(variables, after, List.of(), memory);
    boolean impliesAny = false;
    for (Clause clause : clauses) {
      if (owner == null || !generator.isExact() || !owner.isSameAs(clause)) {
        next.add(clause);
        if (generator.implies(clause.test().expr(), bound)) {
          impliesAny = true;
        } else {
          proven.add(clause);
        }
      }
    }
    return new Bind(generator, join, next, impliesAny ? proven : next);
  }

  private void add(Clause clause) {
    (clause.test().isReady(bound) ? tests : pending).add(clause);
  }

  /**
   * The usable generators of some clauses. A variable that the condition ties to a term is not
   * bound by an {@linkplain CandidateGenerator#isOpen open} generator if there is any other way,
   * and that generator is not even asked for an estimate. So a tied select meets no stranger's
   * entry.
   *
   * @param tiedAround the bits of the variables that clauses around these ones tie
   */
  List<Option> options(List<Clause> clauses, long tiedAround, Frame frame) {
    List<Option> options = new ArrayList<>();
    long tied = tiedAround;
    for (Clause clause : clauses) {
      for (CandidateGenerator generator : clause.generators()) {
        frame.budget().step();
        boolean open = generator.isOpen(bound);
        long cost =
            !isReady(generator)
                ? CandidateGenerator.UNUSABLE
                : open ? LAST_RESORT : generator.estimate(frame, bound);
        if (cost != CandidateGenerator.UNUSABLE) {
          options.add(new Option(clause, generator, cost));
          tied |= open ? 0 : generator.variable().bit;
        }
      }
    }
    for (int i = options.size() - 1; i >= 0; i--) {
      Option option = options.get(i);
      CandidateGenerator generator = Objects.requireNonNull(option.generator());
      SelectVariable variable = generator.variable();
      if (generator.isOpen(bound) && (tied & variable.bit) == 0 && variable.ties.isEmpty()) {
        options.set(i, new Option(option.clause(), generator, generator.estimate(frame, bound)));
      }
    }
    options.removeIf(option -> option.cost() == CandidateGenerator.UNUSABLE);
    return options;
  }

  private boolean isReady(CandidateGenerator generator) {
    boolean ready = (generator.variable().bit & bound) == 0 && (generator.needs() & ~bound) == 0;
    for (Step step : steps) {
      ready &= !(step instanceof Bind bind && bind.generator == generator);
    }
    return ready;
  }

  /**
   * The first of the cheapest ways to go on with some clauses; null if there is none. A count
   * prefers one that proves its clause, since that may not have to visit the rows.
   */
  private @Nullable Option cheapest(
      List<Clause> clauses, long tiedAround, boolean counts, Frame frame) {
    Option best = null;
    long tied = tiedAround;
    for (Option option : options(clauses, tiedAround, frame)) {
      CandidateGenerator generator = Objects.requireNonNull(option.generator());
      tied |= generator.isOpen(bound) ? 0 : generator.variable().bit;
      if (best == null
          || option.cost() < best.cost()
          || (counts && option.cost() == best.cost() && proves(option) && !proves(best))) {
        best = option;
      }
    }
    for (Clause clause : clauses) {
      long cost =
          clause.branches().isEmpty()
              ? CandidateGenerator.UNUSABLE
              : costOfSplit(clause, tied, frame);
      if (cost < (best == null ? CandidateGenerator.UNUSABLE : best.cost())) {
        best = new Option(clause, null, cost);
      }
    }
    return best;
  }

  private boolean proves(Option option) {
    CandidateGenerator generator = Objects.requireNonNull(option.generator());
    return generator.isExact() || generator.implies(option.clause().test().expr(), bound);
  }

  /** An or is worth splitting when each of its alternatives has an index to start from. */
  private long costOfSplit(Clause clause, long tied, Frame frame) {
    long sum = 0;
    for (List<Clause> branch : clause.branches()) {
      Option best = cheapest(branch, tied, false, frame);
      if (best == null) {
        return CandidateGenerator.UNUSABLE;
      }
      sum += best.cost();
    }
    return sum;
  }

  private List<Clause> replaced(Clause clause, List<Clause> with) {
    List<Clause> clauses = new ArrayList<>(with);
    clauses.addAll(clause.removedFrom(pending));
    return clauses;
  }

  /**
   * The variable to bind by a full scan. A variable can also take the values that it is equated
   * with, so one whose equations can all be evaluated now is preferred.
   */
  private SelectVariable nextToScan() {
    List<SelectVariable> free =
        variables.stream().filter(variable -> (variable.bit & bound) == 0).toList();
    return free.stream()
        .filter(
            variable -> variable.equations.stream().allMatch(equation -> equation.isReady(bound)))
        .findFirst()
        .orElse(free.get(0));
  }
}
