package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.Rows;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Int;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The last row that a select's {@code summary} adds. In it, {@code count} means the number of the
 * select's rows, and {@code sum 2} the sum of their second column. That holds even if the user has
 * a term of that name, which is then written in backquotes.
 */
final class SummaryRow {
  private final int rowsSlot;
  private final List<Node> aggregates = new ArrayList<>();
  private final List<Node> items;

  SummaryRow(NodeCompiler compiler, Expr.Select select) {
    this.rowsSlot = compiler.newSlot();
    this.items =
        compiler.inSelect(
            Set.of(),
            expr -> aggregate(expr, select.columns().size()),
            () -> select.summary().stream().map(compiler::compile).toList());
  }

  private @Nullable Node aggregate(Expr expr, int columns) {
    if (expr instanceof Expr.Identifier word
        && !word.quoted()
        && word.name().text().equals("count")) {
      return Node.computing(frame -> new Int(rows(frame).size()));
    } else if (expr instanceof Expr.Apply apply
        && apply.head() instanceof Expr.Identifier head
        && !head.quoted()
        && Aggregate.NAMES.contains(head.name().text())
        && apply.arguments().size() == 1
        && apply.arguments().get(0) instanceof Expr.Literal literal
        && literal.value() instanceof Int column) {
      if (column.value() < 1 || column.value() > columns) {
        throw expr.span()
            .error(
                "A summary names a column from 1 to " + columns + ", not " + column.value() + ".");
      }
      Node aggregate =
          Node.computing(
              frame ->
                  Aggregate.ofColumn(
                      head.name().text(), frame, rows(frame), (int) column.value() - 1));
      aggregates.add(aggregate);
      return aggregate;
    }
    return null;
  }

  private List<List<Value>> rows(Frame frame) {
    return ((Rows) frame.slot(rowsSlot)).rows();
  }

  /** Fails if the summary cannot take this row, as when a column that it adds up is a string. */
  void tryAggregates(Frame frame, List<Value> row) {
    frame.bind(rowsSlot, new Rows(List.of(row)));
    aggregates.forEach(frame::value);
  }

  List<Value> row(Frame frame, List<List<Value>> rows) {
    frame.budget().countArray(items.size());
    frame.bind(rowsSlot, new Rows(rows));
    return items.stream().map(item -> Values.asCell(frame.value(item))).toList();
  }
}
