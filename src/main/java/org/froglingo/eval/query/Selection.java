package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.froglingo.access.Column;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Rows;
import org.froglingo.eval.Values;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A select: finds all its bindings, orders and cuts them, and only then evaluates their columns.
 */
public final class Selection extends Node {
  /** Takes cells. A generic consumer would cast each to an interface, which is slow. */
  public interface Fold {
    void accept(Value cell);
  }

  final Condition condition;
  private final Columns columns;
  private final List<Expr.Select.Sort> sorts;
  private final @Nullable Node limit;
  private final @Nullable Node offset;
  private final @Nullable Summary summary;
  private final @Nullable Covering covering;

  /** Leaves the select's variables declared. */
  Selection(Compiler compiler, Expr.Select select) {
    this.limit = select.limit() == null ? null : compiler.compile(select.limit());
    this.offset = select.offset() == null ? null : compiler.compile(select.offset());
    this.summary = select.summary().isEmpty() ? null : new Summary(compiler, select);
    this.condition = Selects.condition(compiler, select);
    this.columns = new Columns(compiler, select.columns(), condition);
    this.sorts = select.sorts();
    this.covering = Covering.of(compiler, select, condition);
  }

  @Override
  public Value eval(Frame frame) {
    Window window = window(frame);
    if (summary != null) {
      List<List<Value>> all = cells(frame, rows(frame, Integer.MAX_VALUE), 0);
      List<List<Value>> shown = new ArrayList<>(window.cut(all));
      shown.add(summary.row(frame, all));
      return result(shown);
    }
    if (columns.isBareVariable() && sorts.isEmpty() && condition.unknowns.size() == 1) {
      // Each binding is its own row.
      List<Value[]> bindings =
          window.cut(condition.bindings(frame, true, columns.lead(sorts, window.end())));
      List<List<Value>> rows = new ArrayList<>(bindings.size());
      bindings.forEach(binding -> rows.add(List.of(binding[0])));
      return result(rows);
    }
    return result(cells(frame, window.cut(rows(frame, window.end())), window.start()));
  }

  /** Binds the variables to each row's values in turn, in the select's order and window. */
  void forEachBinding(Frame frame, Runnable action) {
    Window window = window(frame);
    List<Value[]> bindings = condition.bindings(frame, true, columns.lead(sorts, window.end()));
    if (!sorts.isEmpty()) {
      List<Row> rows = bindings.stream().map(columns::row).toList();
      bindings =
          Sorting.first(frame, rows, sorts, columns, window.end()).stream()
              .map(Row::binding)
              .toList();
    }
    for (Value[] binding : window.cut(bindings)) {
      condition.bind(frame, binding);
      action.run();
    }
  }

  /** Whether a fold may take its cells in any order. */
  public boolean isUnordered() {
    return columns.size() == 1
        && limit == null
        && offset == null
        && summary == null
        && !columns.usesIndex();
  }

  /** The number of rows, if that needs no cell evaluated. */
  public OptionalLong count(Frame frame) {
    return columns.isBareVariable() && !condition.mayRepeat
        ? OptionalLong.of(condition.count(frame))
        : OptionalLong.empty();
  }

  /** Gives a fold the cells of the only column, without building rows. */
  public void forEachCell(Frame frame, Fold action) {
    Column column = covering == null ? null : covering.column(frame);
    if (column != null) {
      column.forEachCell((row, cell) -> action.accept(cell));
      return;
    }

    // Only writes can tell the order, or disturb a search; and a statement that writes holds the
    // lock.
    boolean inOrder = frame.execution().isLocked();
    if (!inOrder && !condition.mayRepeat) {
      condition.search(
          frame,
          () -> {
            fold(frame, action);
            return true;
          });
      return;
    }
    for (Value[] binding : condition.bindings(frame, inOrder)) {
      condition.bind(frame, binding);
      fold(frame, action);
    }
  }

  private void fold(Frame frame, Fold action) {
    Value cell = columns.evaluate(frame, 0);
    if (cell instanceof Rows rows) {
      rows.rows().forEach(row -> action.accept(row.get(0)));
    } else {
      action.accept(cell);
    }
  }

  /**
   * The rows, less any whose one cell is a term that an earlier row has: all that distinct needs.
   */
  public Value firstOfEachValue(Frame frame) {
    boolean streams =
        isUnordered()
            && sorts.isEmpty()
            && condition.unknowns.size() == 1
            && !frame.execution().isLocked();
    Value rows = streams ? Firsts.of(frame, condition, columns, covering) : null;
    return rows != null ? rows : frame.value(this);
  }

  /** The first rows in their final order; there may be more than were asked for. */
  private List<Row> rows(Frame frame, int wanted) {
    boolean flattens = columns.size() == 1 && !columns.isBareVariable();
    // A flattened cell may be no row at all, and then more bindings are needed: a second try, which
    // is harmless only if nothing is written.
    Lead lead = flattens && frame.execution().isLocked() ? null : columns.lead(sorts, wanted);
    List<Value[]> bindings = condition.bindings(frame, true, lead);
    List<Row> rows = rows(frame, bindings, flattens, wanted);
    return lead != null && rows.size() < Math.min(wanted, bindings.size())
        ? rows(frame, condition.bindings(frame, true), flattens, wanted)
        : rows;
  }

  private List<Row> rows(Frame frame, List<Value[]> bindings, boolean flattens, int wanted) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < bindings.size() && (rows.size() < wanted || !sorts.isEmpty()); i++) {
      Row row = columns.row(bindings.get(i));
      if (flattens) {
        for (List<Value> cells : Rows.rowsOf(columns.cell(frame, row, 0, i))) {
          frame.budget().step();
          rows.add(Row.finished(cells));
        }
      } else {
        rows.add(row);
      }
    }
    return Sorting.first(frame, rows, sorts, columns, wanted);
  }

  private List<List<Value>> cells(Frame frame, List<Row> rows, int firstIndex) {
    List<List<Value>> cells = new ArrayList<>(rows.size());
    for (Row row : rows) {
      cells.add(columns.cells(frame, row, firstIndex + cells.size()));
    }
    return cells;
  }

  /** A row of nothing but void, as writes give, is no row. */
  private static Value result(List<List<Value>> rows) {
    rows.removeIf(row -> Values.isVoid(row.get(0)) && row.stream().allMatch(Values::isVoid));
    return Rows.of(rows);
  }

  /** What a search need only find the first rows of; null if it must find all. */
  @Nullable Lead lead(Frame frame) {
    return summary == null ? columns.lead(sorts, window(frame).end()) : null;
  }

  private Window window(Frame frame) {
    return Window.of(frame, offset, limit);
  }
}
