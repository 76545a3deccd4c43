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
  private final List<Node> nodes = new ArrayList<>();
  private final List<Expr> exprs;
  private final BitSet indexed = new BitSet();
  private final int indexSlot;
  private final boolean bareVariable;

  Columns(Compiler compiler, List<Expr> exprs, Condition condition) {
    this.condition = condition;
    this.exprs = exprs;
    this.indexSlot = compiler.newSlot();
    Node index = Node.computing(frame -> frame.slot(indexSlot));
    Function<Expr, @Nullable Node> words =
        word -> {
          boolean isIndex = compiler.isBuiltin(word, "index");
          indexed.set(nodes.size(), indexed.get(nodes.size()) || isIndex);
          return isIndex ? index : null;
        };
    compiler.deepen(4);
    exprs.forEach(
        expr -> nodes.add(compiler.inSelect(Set.of(), words, () -> compiler.compile(expr))));
    compiler.deepen(-4);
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
    return nodes.size();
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
    Node node = nodes.get(column);
    return Values.kept(
        exprs.get(column) instanceof Expr.Var ? node.asStored(frame) : frame.value(node));
  }

  Row row(Value[] binding) {
    return new Row(binding, new Value[nodes.size()]);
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
    Value[] cells = new Value[row.cells.length];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = cell(frame, row, column, position);
    }
    return Arrays.asList(cells);
  }
}
