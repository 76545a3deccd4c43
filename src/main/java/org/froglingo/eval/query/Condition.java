package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** A compiled condition and the variables it is searched for. Immutable. */
final class Condition {
  private static final int MOST_VARIABLES = Long.SIZE - 1;

  /** The stack that binding one variable, or splitting at one or, takes. */
  private static final int STEP_WEIGHT = 4;

  final List<Unknown> unknowns = new ArrayList<>();
  private final List<Clause> clauses;
  private final int[] onceSlots;
  private final Supplier<Plan> planner = this::newPlan;

  /** Alternatives can find one binding twice. */
  final boolean mayRepeat;

  /** Declares the variables, which stay declared until {@link #forget}. */
  Condition(Compiler compiler, Collection<String> variables, Expr condition) {
    if (variables.size() > MOST_VARIABLES) {
      throw condition
          .span()
          .error("A select is over the limit of " + MOST_VARIABLES + " variables.");
    }
    variables.forEach(
        name -> unknowns.add(new Unknown(name, compiler.declare(name), 1L << unknowns.size())));
    int weight =
        STEP_WEIGHT * (2 + unknowns.size() + Usage.operands(condition, Operator.AND).size());
    compiler.deepen(weight);
    Set<String> own = Set.copyOf(variables);
    Usage usage =
        compiler.inSelect(own, word -> null, () -> new Usage(compiler, unknowns, condition));
    this.clauses =
        compiler.inSelect(
            own, word -> null, () -> new Clauses(compiler, usage).of(condition, List.of()));
    compiler.deepen(-weight);
    this.onceSlots = usage.onceSlots.stream().mapToInt(Integer::intValue).toArray();
    this.mayRepeat = clauses.stream().anyMatch(clause -> !clause.branches().isEmpty());
  }

  void forget(Compiler compiler) {
    unknowns.forEach(unknown -> compiler.forget(unknown.name));
  }

  Plan newPlan() {
    return new Plan(unknowns, 0, clauses);
  }

  /** Reports each binding, in no set order, for as long as {@code found} returns true. */
  void search(Frame frame, BooleanSupplier found) {
    search(frame, frame.execution().memo(this, Plan.class, planner), found);
  }

  void search(Frame frame, Plan plan, BooleanSupplier found) {
    start(frame, found).solve(plan, 0);
  }

  /**
   * Reports at least the first bindings in an order, if an index has them so; returns how it did.
   */
  @Nullable Plan searchFirst(Frame frame, @Nullable Lead lead, BooleanSupplier found) {
    return lead == null ? null : start(frame, found).solveFirst(clauses, lead);
  }

  /** The number of bindings, of a condition that cannot find one twice. */
  long count(Frame frame) {
    Search search = start(frame, null);
    search.solve(frame.execution().memo(this, Plan.class, planner), 0);
    return search.count();
  }

  private Search start(Frame frame, @Nullable BooleanSupplier found) {
    start(frame);
    return new Search(frame, unknowns, found);
  }

  /** Has the operands that no variable affects evaluated anew. */
  void start(Frame frame) {
    frame.requireFree();
    for (int slot : onceSlots) {
      frame.bind(slot, Once.UNSET);
    }
  }

  /** Each binding once, in term order if asked, by the variables as the condition names them. */
  List<Value[]> bindings(Frame frame, boolean ordered) {
    return bindings(frame, ordered, null);
  }

  /** As above, but perhaps only those of the rows that lead. */
  List<Value[]> bindings(Frame frame, boolean ordered, @Nullable Lead lead) {
    List<Value[]> bindings = new ArrayList<>();
    BooleanSupplier collect =
        () -> {
          frame.budget().row(unknowns.size());
          Value[] binding = new Value[unknowns.size()];
          for (int i = 0; i < binding.length; i++) {
            binding[i] = frame.slot(unknowns.get(i).slot);
          }
          return bindings.add(binding);
        };
    if (searchFirst(frame, lead, collect) == null) {
      search(frame, collect);
    }
    if (ordered || mayRepeat) {
      Bindings.sort(frame.budget(), bindings);
    }
    return mayRepeat ? Bindings.distinct(bindings, unknowns.size()) : bindings;
  }

  void bind(Frame frame, Value[] binding) {
    for (int i = 0; i < binding.length; i++) {
      frame.bind(unknowns.get(i).slot, binding[i]);
    }
  }
}
