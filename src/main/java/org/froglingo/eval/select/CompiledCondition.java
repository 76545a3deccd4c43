package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.froglingo.eval.Frame;
import org.froglingo.eval.scope.StrangersWork;
import org.froglingo.eval.select.analysis.CachedOperand;
import org.froglingo.eval.select.analysis.ListVariables;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.analysis.VariableUsage;
import org.froglingo.eval.select.candidate.Clause;
import org.froglingo.eval.select.candidate.ClauseCompiler;
import org.froglingo.eval.select.candidate.TopNHint;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The {@code where} part of a select, with the variables that it searches for. It does not change
 * once compiled, so threads can share it; a run keeps its state in the frame, the {@link QueryPlan}
 * and the {@link BindingSearch}.
 */
final class CompiledCondition {
  private static final int MOST_VARIABLES = Long.SIZE - 1;

  /** The stack depth charged for binding one variable, or for splitting at one {@code or}. */
  private static final int STEP_WEIGHT = 4;

  final List<SelectVariable> variables = new ArrayList<>();
  private final List<Clause> clauses;
  private final List<String> listVariables;
  private final int[] cacheSlots;
  private final Supplier<QueryPlan> planner = this::newPlan;

  /** Whether the search can find a binding twice, as two alternatives of an {@code or} can. */
  final boolean mayRepeat;

  /** Null unless the condition searches by words. */
  final @Nullable RelevanceOrder relevance;

  /** Declares the variables, which stay declared until {@link #forgetVariables}. */
  CompiledCondition(NodeCompiler compiler, Collection<String> names, Expr given) {
    ListVariables lists =
        compiler.inSelect(Set.of(), word -> null, () -> new ListVariables(compiler, names, given));
    Expr condition = lists.condition();
    this.listVariables = lists.names();
    if (names.size() > MOST_VARIABLES) {
      throw condition
          .span()
          .error("A select is over the limit of " + MOST_VARIABLES + " variables.");
    }
    names.forEach(name -> variables.add(lists.declare(name, 1L << variables.size())));
    int weight =
        STEP_WEIGHT
            * (2 + variables.size() + VariableUsage.operands(condition, Operator.AND).size());
    compiler.addDepth(weight);
    Set<String> own = Set.copyOf(names);
    VariableUsage usage =
        compiler.inSelect(
            own, word -> null, () -> new VariableUsage(compiler, variables, condition));
    this.clauses =
        compiler.inSelect(
            own,
            word -> null,
            () -> new ClauseCompiler(compiler, usage).compile(condition, List.of()));
    compiler.addDepth(-weight);
    this.cacheSlots = usage.cacheSlots.stream().mapToInt(Integer::intValue).toArray();
    this.relevance = RelevanceOrder.of(clauses, variables);
    this.mayRepeat = clauses.stream().anyMatch(clause -> !clause.branches().isEmpty());
  }

  void forgetVariables(NodeCompiler compiler) {
    listVariables.forEach(compiler::undeclare);
    variables.forEach(variable -> compiler.undeclare(variable.name));
  }

  QueryPlan newPlan() {
    return new QueryPlan(variables, 0, clauses);
  }

  /** Reports each binding, in no set order, for as long as {@code found} returns true. */
  void search(Frame frame, BooleanSupplier found) {
    solve(frame, start(frame, found));
  }

  void search(Frame frame, QueryPlan plan, BooleanSupplier found) {
    start(frame, found).solve(plan, 0);
  }

  /**
   * Reports at least the first bindings in the hint's order, and returns the plan that it used. If
   * no index has that order, it reports nothing and returns null.
   */
  @Nullable QueryPlan searchTopN(Frame frame, @Nullable TopNHint hint, BooleanSupplier found) {
    return hint == null ? null : start(frame, found).solveTopN(clauses, hint);
  }

  /** The number of bindings. Call it only if {@link #mayRepeat} is false. */
  long count(Frame frame) {
    BindingSearch search = start(frame, null);
    solve(frame, search);
    return search.count();
  }

  private void solve(Frame frame, BindingSearch search) {
    QueryPlan plan = frame.execution().memo(this, QueryPlan.class, planner);
    plan.memory.searches++;
    search.solve(plan, 0);
    plan.memory.searches--;
  }

  private BindingSearch start(Frame frame, @Nullable BooleanSupplier found) {
    start(frame);
    return new BindingSearch(frame, variables, found);
  }

  /** Begins a run: clears what each {@link CachedOperand} kept from the last one. */
  void start(Frame frame) {
    frame.requireNoServiceWrite();
    for (int slot : cacheSlots) {
      frame.bind(slot, CachedOperand.UNSET);
    }
  }

  /**
   * Each binding once. If {@code ordered}, they are in term order, with the variables taken in the
   * order in which the condition first names them, or else in {@link RelevanceOrder}.
   */
  List<Value[]> bindings(Frame frame, boolean ordered) {
    return bindings(frame, ordered, null);
  }

  /** As above, but with a hint the result may leave out bindings that come after the limit. */
  List<Value[]> bindings(Frame frame, boolean ordered, @Nullable TopNHint hint) {
    List<Value[]> bindings = new ArrayList<>();
    int outerDepth = StrangersWork.depth(frame);
    BooleanSupplier collect =
        () -> {
          frame.budget().countRow(variables.size());
          boolean isStrangers = StrangersWork.depth(frame) > outerDepth;
          Value[] binding = new Value[variables.size() + (isStrangers ? 1 : 0)];
          for (int i = 0; i < variables.size(); i++) {
            binding[i] = frame.slot(variables.get(i).slot);
            if (isStrangers) {
              StrangersWork.chargeForShowing(frame, binding[i]);
            }
          }
          return bindings.add(binding);
        };
    BindingSearch search = start(frame, collect); // Once, so that both searches share the operands.
    if (hint == null || search.solveTopN(clauses, hint) == null) {
      solve(frame, search);
    }
    if (ordered || mayRepeat) {
      BindingOrder.sort(frame.budget(), bindings, variables.size());
    }
    List<Value[]> distinct =
        mayRepeat ? BindingOrder.distinct(bindings, variables.size()) : bindings;
    if (ordered && relevance != null) {
      relevance.sort(frame, distinct);
    }
    return distinct;
  }

  /** Whether a stranger's entry has led to a binding. Such a one has an empty place at its end. */
  boolean isStrangers(Value[] binding) {
    return binding.length > variables.size();
  }

  void bind(Frame frame, Value[] binding) {
    for (int i = 0; i < variables.size(); i++) {
      frame.bind(variables.get(i).slot, binding[i]);
    }
  }
}
