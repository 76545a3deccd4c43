package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import org.froglingo.access.ColumnIndex;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.scope.StrangersWork;
import org.froglingo.eval.select.candidate.TopNHint;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Limit;
import org.froglingo.term.Special;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A compiled select. It finds the bindings, sorts them, applies the offset and the limit, and
 * evaluates the remaining columns only for the rows that are left. It also has shortcuts by which
 * an aggregate such as {@code sum} reads cells without building rows.
 */
public final class SelectNode extends Node {
  /** Receives cells. A generic {@code Consumer} would cast each to an interface, which is slow. */
  public interface CellConsumer {
    void accept(Value cell);
  }

  private static final int COPIED_ROW_BYTES = 24;

  final CompiledCondition condition;
  private final SelectColumns columns;
  private final List<Expr.Select.Sort> sorts;
  private final @Nullable Node limit;
  private final @Nullable Node offset;
  private final @Nullable SummaryRow summaryRow;
  private final @Nullable CoveringIndex coveringIndex;

  /**
   * Compiles a select. Its variables stay declared; the caller must have the compiler forget them.
   */
  SelectNode(NodeCompiler compiler, Expr.Select select) {
    this.limit = select.limit() == null ? null : compiler.compile(select.limit());
    this.offset = select.offset() == null ? null : compiler.compile(select.offset());
    this.summaryRow = select.summary().isEmpty() ? null : new SummaryRow(compiler, select);
    this.condition = SelectCompiler.condition(compiler, select);
    this.columns = new SelectColumns(compiler, select, condition);
    this.sorts = select.sorts();
    this.coveringIndex = CoveringIndex.of(compiler, select, condition);
  }

  @Override
  public Value eval(Frame frame) {
    RowWindow window = window(frame);
    if (summaryRow != null) {
      return summarised(frame, summaryRow, window);
    }
    if (columns.isBareVariable() && sorts.isEmpty() && condition.variables.size() == 1) {
      // Each binding is its own row.
      List<Value[]> bindings =
          window.slice(condition.bindings(frame, true, columns.topNHint(sorts, window.end())));
      List<List<Value>> rows = new ArrayList<>(bindings.size());
      for (Value[] binding : bindings) {
        if (binding[0] != Special.VOID) {
          rows.add(List.of(binding[0]));
        }
      }
      return Rows.of(rows);
    }
    List<PendingRow> rows = window.slice(rows(frame, window.end()));
    return result(cells(frame, rows, window.start()), rows);
  }

  private Value summarised(Frame frame, SummaryRow summary, RowWindow window) {
    List<PendingRow> rows = rows(frame, Integer.MAX_VALUE);
    List<List<Value>> cells = cells(frame, rows, 0);
    List<List<Value>> all = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      PendingRow row = rows.get(i);
      List<Value> these = cells.get(i);
      if (row.isStrangers && !row.isDropped) {
        columns.forStrangers(frame, row, () -> summary.tryAggregates(frame, these));
      }
      if (!row.isDropped) {
        all.add(these);
      }
    }
    List<List<Value>> shown = new ArrayList<>(window.slice(all));
    shown.add(summary.row(frame, all));
    return result(shown, rows);
  }

  /** The bindings of the rows, in the select's order and window. */
  List<Value[]> shownBindings(Frame frame) {
    RowWindow window = window(frame);
    List<Value[]> bindings = condition.bindings(frame, true, columns.topNHint(sorts, window.end()));
    if (!sorts.isEmpty()) {
      List<PendingRow> rows = columns.rows(frame, bindings);
      bindings =
          RowSorter.sortFirst(frame, rows, sorts, columns, window.end()).stream()
              .map(PendingRow::binding)
              .toList();
    }
    return window.slice(bindings);
  }

  /** Whether an aggregate may read its cells in any order. */
  public boolean isUnordered() {
    return columns.size() == 1
        && limit == null
        && offset == null
        && summaryRow == null
        && !columns.usesIndex();
  }

  /** The number of rows, if that needs no cell evaluated. */
  public OptionalLong count(Frame frame) {
    return columns.isBareVariable() && !condition.mayRepeat
        ? OptionalLong.of(condition.count(frame))
        : OptionalLong.empty();
  }

  /** Passes each cell of the only column to an aggregate, without building rows. */
  public void forEachCell(Frame frame, CellConsumer action) {
    ColumnIndex column = coveringIndex == null ? null : coveringIndex.column(frame);
    if (column != null) {
      column.forEachCell((row, cell) -> action.accept(cell));
      return;
    }

    // A column that writes could show the order of evaluation, or change an index during the
    // search. Only a statement that holds the write lock can write, so others need no order.
    boolean inOrder = frame.execution().isLocked();
    if (!inOrder && !condition.mayRepeat) {
      int outerDepth = StrangersWork.depth(frame);
      condition.search(
          frame,
          () -> {
            if (StrangersWork.depth(frame) > outerDepth) {
              StrangersWork.useRow(frame, () -> fold(frame, action));
            } else {
              fold(frame, action);
            }
            return true;
          });
      return;
    }
    for (Value[] binding : condition.bindings(frame, inOrder)) {
      condition.bind(frame, binding);
      if (condition.isStrangers(binding)) {
        StrangersWork.useRow(frame, () -> fold(frame, action));
      } else {
        fold(frame, action);
      }
    }
  }

  private void fold(Frame frame, CellConsumer action) {
    Value cell = columns.evaluate(frame, 0);
    if (cell instanceof Rows rows) {
      rows.rows().forEach(row -> action.accept(row.get(0)));
    } else {
      action.accept(cell);
    }
  }

  /** The rows, for {@code distinct}. Rows that repeat an earlier row's value may be left out. */
  public Value firstOfEachValue(Frame frame) {
    boolean streams =
        isUnordered()
            && sorts.isEmpty()
            && condition.relevance == null
            && condition.variables.size() == 1
            && !frame.execution().isLocked();
    Value rows = streams ? DistinctValues.of(frame, condition, columns, coveringIndex) : null;
    return rows != null ? rows : frame.value(this);
  }

  /** The first rows in their final order; there may be more than were asked for. */
  private List<PendingRow> rows(Frame frame, int wanted) {
    boolean flattens = columns.size() == 1 && !columns.isBareVariable();
    // A cell that is a nested select may give no rows, and then the first bindings are too
    // few. The search is then repeated in full, which is safe only if the statement does not
    // write.
    TopNHint hint =
        flattens && frame.execution().isLocked() ? null : columns.topNHint(sorts, wanted);
    List<Value[]> bindings = condition.bindings(frame, true, hint);
    List<PendingRow> rows = rows(frame, bindings, flattens, wanted);
    return hint != null && rows.size() < Math.min(wanted, bindings.size())
        ? rows(frame, condition.bindings(frame, true), flattens, wanted)
        : rows;
  }

  private List<PendingRow> rows(Frame frame, List<Value[]> bindings, boolean flattens, int wanted) {
    if (flattens && columns.sortsOnlyByOtherTerms(sorts)) {
      return sortedAndFlattened(frame, columns.rows(frame, bindings), wanted);
    }
    List<PendingRow> rows = new ArrayList<>();
    for (int i = 0; i < bindings.size() && (rows.size() < wanted || !sorts.isEmpty()); i++) {
      PendingRow row = columns.row(frame, bindings.get(i));
      if (flattens) {
        flatten(frame, row, i, rows);
      } else {
        rows.add(row);
      }
    }
    return RowSorter.sortFirst(frame, rows, sorts, columns, wanted);
  }

  /** Evaluates the only column in the rows' final order, and no further than the limit. */
  private List<PendingRow> sortedAndFlattened(Frame frame, List<PendingRow> all, int wanted) {
    List<PendingRow> sorted = RowSorter.sortFirst(frame, all, sorts, columns, wanted);
    List<PendingRow> rows = new ArrayList<>();
    for (int i = 0; i < sorted.size() && rows.size() < wanted; i++) {
      flatten(frame, sorted.get(i), i, rows);
      if (i + 1 == wanted && rows.size() < wanted) {
        // Some cells gave no rows, so the first in order were too few.
        List<PendingRow> rest = new ArrayList<>(all);
        rest.removeAll(new HashSet<>(sorted.subList(0, wanted)));
        sorted = new ArrayList<>(sorted.subList(0, wanted));
        sorted.addAll(RowSorter.sortFirst(frame, rest, sorts, columns, Integer.MAX_VALUE));
      }
    }
    return rows;
  }

  /** Adds the rows that the only column gives: several, or none, if it is a nested select. */
  private void flatten(Frame frame, PendingRow row, int position, List<PendingRow> rows) {
    Value cell = columns.cell(frame, row, 0, position);
    Value inside = UntrustedValue.open(cell) instanceof Rows nested ? nested : cell;
    boolean mayBeShared = inside instanceof Rows && !columns.isNestedSelect();
    for (List<Value> cells : Rows.rowsOf(inside)) {
      frame.budget().step();
      frame.budget().countArray(cells.size() + sorts.size());
      if (mayBeShared) {
        // A variable can give the same rows for every binding.
        frame.budget().require(Limit.ROWS, rows.size());
        frame.budget().countBytes(COPIED_ROW_BYTES);
      }
      rows.add(
          PendingRow.finished(
              columns.withSortTerms(frame, row, cells, position), inside != cell, row.isStrangers));
    }
  }

  private List<List<Value>> cells(Frame frame, List<PendingRow> rows, int firstIndex) {
    List<List<Value>> cells = new ArrayList<>(rows.size());
    for (PendingRow row : rows) {
      cells.add(columns.cells(frame, row, firstIndex + cells.size()));
    }
    return cells;
  }

  private static Value result(List<List<Value>> cells, List<PendingRow> rows) {
    Value result = result(cells);
    return rows.stream().anyMatch(row -> row.isUntrusted) ? UntrustedValue.of(result) : result;
  }

  /** Drops the rows whose cells are all void, as the cells of writes are. */
  private static Value result(List<List<Value>> rows) {
    rows.removeIf(row -> Values.isVoid(row.get(0)) && row.stream().allMatch(Values::isVoid));
    return Rows.of(rows);
  }

  /** Which rows come first, if the search may stop after them; null if it must find all. */
  @Nullable TopNHint topNHint(Frame frame) {
    return summaryRow == null ? columns.topNHint(sorts, window(frame).end()) : null;
  }

  private RowWindow window(Frame frame) {
    return RowWindow.of(frame, offset, limit);
  }
}
