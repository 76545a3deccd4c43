package org.froglingo.eval.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.froglingo.data.Compound;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.Values;
import org.froglingo.eval.scope.StrangersWork;
import org.froglingo.eval.select.analysis.ListVariables;
import org.froglingo.eval.select.analysis.VariableNames;
import org.froglingo.eval.select.candidate.TopNHint;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.SequenceValue;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The expressions after the word {@code select}. Each cell is evaluated only if it is needed, and
 * only once, unless it shows the built-in {@code index}.
 */
final class SelectColumns {
  private final CompiledCondition condition;
  private final Node[] nodes;
  private final boolean[] isVariable;
  private final List<Expr> exprs;
  private final BitSet showsIndex = new BitSet();
  private final int indexSlot;
  private final boolean bareVariable;

  /** How many columns are shown. After them come the terms that the rows are only sorted by. */
  private final int shown;

  /** The sort terms that are the same for every row, and so give a column's number. */
  private final BitSet isColumnNumber = new BitSet();

  SelectColumns(NodeCompiler compiler, Expr.Select select, CompiledCondition condition) {
    this.condition = condition;
    this.exprs = select.columnsAndSortTerms();
    this.shown = select.columns().size();
    this.indexSlot = compiler.newSlot();
    List<Node> compiled = new ArrayList<>();
    Node index = Node.computing(frame -> frame.slot(indexSlot));
    Function<Expr, @Nullable Node> words =
        word -> {
          boolean isIndex = compiler.isBuiltin(word, "index");
          showsIndex.set(compiled.size(), showsIndex.get(compiled.size()) || isIndex);
          return isIndex ? index : null;
        };
    compiler.addDepth(4);
    exprs.forEach(
        expr -> compiled.add(compiler.inSelect(Set.of(), words, () -> compiler.compile(expr))));
    compiler.addDepth(-4);
    this.nodes = compiled.toArray(Node[]::new);
    this.isVariable = new boolean[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      isVariable[i] = exprs.get(i) instanceof Expr.Var;
    }
    for (int i = shown; i < nodes.length; i++) {
      Set<String> named = VariableNames.all(exprs.get(i));
      isColumnNumber.set(
          i,
          !showsIndex.get(i)
              && condition.variables.stream()
                  .noneMatch(own -> named.contains(ListVariables.writtenName(own.name))));
    }
    this.bareVariable = shown == 1 && isOwnVariable(0);
  }

  private boolean isOwnVariable(int column) {
    return exprs.get(column) instanceof Expr.Var variable
        && condition.variables.stream().anyMatch(own -> own.name.equals(variable.name()));
  }

  /**
   * Tells the search which rows come first, so that it can stop early. Null unless the select has a
   * limit and one variable, and does not sort by {@code index}.
   */
  @Nullable TopNHint topNHint(List<Expr.Select.Sort> sorts, int wanted) {
    if (wanted == Integer.MAX_VALUE
        || condition.variables.size() != 1
        || sorts.stream()
            .anyMatch(sort -> showsIndex.get(sort.column()) || isColumnNumber.get(sort.column()))) {
      return null;
    } else if (condition.relevance != null) {
      // No index has the rows that tie on a sort's key in the order of relevance.
      return sorts.isEmpty() ? condition.relevance.best(wanted) : null;
    } else if (sorts.isEmpty()) {
      return new TopNHint(null, false, true, wanted);
    }
    int first = sorts.get(0).column();
    return new TopNHint(
        isOwnVariable(first) ? null : exprs.get(first),
        sorts.get(0).descending(),
        sorts.size() == 1,
        wanted);
  }

  int size() {
    return shown;
  }

  /** The column that a key of the sort stands for. */
  int sortColumn(Frame frame, Expr.Select.Sort sort) {
    if (!isColumnNumber.get(sort.column())) {
      return sort.column();
    }
    Term number = frame.term(nodes[sort.column()]);
    if (number instanceof Int column && column.value() >= 1 && column.value() <= shown) {
      return (int) column.value() - 1;
    }
    throw Fault.FAILED.of(
        "The sort term %s names no variable of the select, so it must give the number of a column, from 1 to %s, not %s."
            .formatted(exprs.get(sort.column()).span().text(), shown, Values.brief(number)));
  }

  /** One row of the select nested in a row's only column, with that row's sort terms after it. */
  List<Value> withSortTerms(Frame frame, PendingRow row, List<Value> nested, int position) {
    if (nodes.length == shown) {
      return nested;
    }
    List<Value> cells = new ArrayList<>(List.of(nested.get(0)));
    for (int column = shown; column < nodes.length; column++) {
      cells.add(cell(frame, row, column, position));
    }
    return cells;
  }

  /** Whether there is a sort, and the rows' order can be known without any cell that is shown. */
  boolean sortsOnlyByOtherTerms(List<Expr.Select.Sort> sorts) {
    return !sorts.isEmpty()
        && !usesIndex()
        && sorts.stream()
            .allMatch(sort -> sort.column() >= shown && !isColumnNumber.get(sort.column()));
  }

  boolean usesIndex() {
    return !showsIndex.isEmpty();
  }

  /** Whether the only column is one of the select's own variables. */
  boolean isBareVariable() {
    return bareVariable;
  }

  /** A column's value for the variables as they are bound now. */
  Value evaluate(Frame frame, int column) {
    Node node = nodes[column];
    return Values.asCell(isVariable[column] ? node.asStored(frame) : frame.value(node));
  }

  /** Whether the only column is a select, which counts its rows each time that it makes them. */
  boolean isNestedSelect() {
    return nodes[0] instanceof SelectNode;
  }

  List<PendingRow> rows(Frame frame, List<Value[]> bindings) {
    return bindings.stream().map(binding -> row(frame, binding)).toList();
  }

  PendingRow row(Frame frame, Value[] binding) {
    frame.budget().countArray(nodes.length);
    return new PendingRow(binding, new Value[nodes.length], condition.isStrangers(binding));
  }

  /**
   * One cell of the row at a position. A cell that shows {@code index} is not cached, because
   * sorting may still move its row.
   */
  Value cell(Frame frame, PendingRow row, int column, int position) {
    Value known = row.cells[column];
    if (known != null) {
      return known;
    } else if (!row.isStrangers) {
      return evaluate(frame, row, column, position);
    }
    Value[] cell = {Special.VOID};
    forStrangers(
        frame, row, () -> cell[0] = settled(frame, evaluate(frame, row, column, position)));
    row.cells[column] = showsIndex.get(column) && !row.isDropped ? null : cell[0];
    return cell[0];
  }

  /**
   * Does some work for a row that a stranger's entry has added, and drops the row if that fails.
   */
  void forStrangers(Frame frame, PendingRow row, Runnable work) {
    if (!StrangersWork.useRow(frame, work)) {
      row.isDropped = true;
      Arrays.fill(row.cells, Special.VOID);
    }
  }

  /** Does now, on the strangers' allowance, what showing a cell would otherwise do later. */
  private static Value settled(Frame frame, Value cell) {
    frame.budget().step(); // Rows and sequences can share their parts.
    Value shown = Values.shown(cell); // Fails for a function that is short of arguments.
    StrangersWork.chargeForShowing(frame, shown);
    if (shown instanceof Compound compound && !compound.isPlainData()) {
      Compounds.ofTerms(frame, compound); // Fails for a part that has no text.
    } else if (cell instanceof PageCall page) {
      return frame.render(page);
    } else if (cell instanceof Rows rows) {
      return new Rows(rows.rows().stream().map(row -> settled(frame, row)).toList());
    }
    return cell instanceof SequenceValue sequence
        ? new SequenceValue(settled(frame, sequence.items()))
        : cell;
  }

  private static List<Value> settled(Frame frame, List<Value> cells) {
    return cells.stream().map(cell -> settled(frame, cell)).toList();
  }

  private Value evaluate(Frame frame, PendingRow row, int column, int position) {
    frame.budget().countBytes(Long.BYTES);
    condition.bind(frame, row.binding());
    frame.bind(indexSlot, Int.of(position + 1L));
    Value value = evaluate(frame, column);
    row.cells[column] = showsIndex.get(column) ? null : value;
    return value;
  }

  List<Value> cells(Frame frame, PendingRow row, int position) {
    if (shown <= 2 && !row.isStrangers) {
      Value first = cell(frame, row, 0, position);
      return shown == 1 ? List.of(first) : List.of(first, cell(frame, row, 1, position));
    }
    Value[] cells = new Value[shown];
    for (int column = 0; column < cells.length; column++) {
      cells[column] = cell(frame, row, column, position);
    }
    return row.isDropped ? Collections.nCopies(cells.length, Special.VOID) : Arrays.asList(cells);
  }
}
