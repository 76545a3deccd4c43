package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Int;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** The list of a select. Each cell is evaluated once at most, and only if it is needed. */
final class Columns {
  private final Condition condition;
  private final Node[] nodes;
  private final boolean[] isVariable;
  private final List<Expr> exprs;
  private final BitSet indexed = new BitSet();
  private final int indexSlot;
  private final boolean bareVariable;

  Columns(Compiler compiler, List<Expr> exprs, Condition condition) {
    this.condition = condition;
    this.exprs = exprs;
    this.indexSlot = compiler.newSlot();
    List<Node> compiled = new ArrayList<>();
    Node index = Node.computing(frame -> frame.slot(indexSlot));
    Function<Expr, @Nullable Node> words =
        word -> {
          boolean isIndex = compiler.isBuiltin(word, "index");
          indexed.set(compiled.size(), indexed.get(compiled.size()) || isIndex);
          return isIndex ? index : null;
        };
    compiler.deepen(4);
    exprs.forEach(
        expr -> compiled.add(compiler.inSelect(Set.of(), words, () -> compiler.compile(expr))));
    compiler.deepen(-4);
    this.nodes = compiled.toArray(Node[]::new);
    this.isVariable = new boolean[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      isVariable[i] = exprs.get(i) instanceof Expr.Var;
    }
    this.bareVariable = exprs.size() == 1 && isOwnVariable(0);
  }

  private boolean isOwnVariable(int column) {
    return exprs.get(column) instanceof Expr.Var variable
        && condition.unknowns.stream().anyMatch(unknown -> unknown.name.equals(variable.name()));
  }

  /**
   * What comes first under a sort clause; null unless a single variable and a limit make that
   * matter.
   */
  @Nullable Lead lead(List<Expr.Select.Sort> sorts, int wanted) {
    if (wanted == Integer.MAX_VALUE
        || condition.unknowns.size() != 1
        || sorts.stream().anyMatch(sort -> indexed.get(sort.column()))) {
      return null;
    } else if (sorts.isEmpty()) {
      return new Lead(null, false, true, wanted);
    }
    int first = sorts.get(0).column();
    return new Lead(
        isOwnVariable(first) ? null : exprs.get(first),
        sorts.get(0).descending(),
        sorts.size() == 1,
        wanted);
  }

  int size() {
    return nodes.length;
  }

  boolean usesIndex() {
    return !indexed.isEmpty();
  }

  /** Whether the only column is one of the select's own variables. */
  boolean isBareVariable() {
    return bareVariable;
  }

  /** A column's value for the variables as they are bound now. */
  Value evaluate(Frame frame, int column) {
    Node node = nodes[column];
    return Values.kept(isVariable[column] ? node.asStored(frame) : frame.value(node));
  }

  Row row(Value[] binding) {
    return new Row(binding, new Value[nodes.length]);
  }

  /**
   * One cell of the row in a position; one that shows the index is not kept, as rows still move.
   */
  Value cell(Frame frame, Row row, int column, int position) {
    Value known = row.cells[column];
    if (known != null) {
      return known;
    }
    frame.budget().build(Long.BYTES);
    condition.bind(frame, row.binding());
    frame.bind(indexSlot, Int.of(position + 1L));
    Value value = evaluate(frame, column);
    row.cells[column] = indexed.get(column) ? null : value;
    return value;
  }

  List<Value> cells(Frame frame, Row row, int position) {
    if (nodes.length <= 2) {
      Value first = cell(frame, row, 0, position);
      return nodes.length == 1 ? List.of(first) : List.of(first, cell(frame, row, 1, position));
    }
    Value[] cells = new Value[nodes.length];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = cell(frame, row, column, position);
    }
    return Arrays.asList(cells);
  }
}
