package org.froglingo.eval.query;

import org.froglingo.access.Column;
import org.froglingo.eval.Application;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Spelling;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A select of one key k of all the rows of a table, whose cells a fold can take from the index of k
 * without visiting the rows.
 */
record Covering(Condition condition, Unknown row, Required cell) {
  /** Null if the select has another form. */
  static @Nullable Covering of(Compiler compiler, Expr.Select select, Condition condition) {
    Unknown row = condition.unknowns.size() == 1 ? condition.unknowns.get(0) : null;
    return row != null
            && row.parents.size() == 1
            && row.parents.get(0).clause() == select.condition()
            && select.columns().size() == 1
            && select.columns().get(0) instanceof Expr.Apply apply
            && apply.head() instanceof Expr.Var head
            && head.name().equals(row.name)
            && apply.arguments().size() == 1
            && compiler.compile(apply) instanceof Application node
            && node.argumentSpelling(0) instanceof Spelling.Word
        ? new Covering(condition, row, new Required(apply, node, null, null, 0, 0))
        : null;
  }

  /** The column, if it is plain and has all the cells; else null. */
  @Nullable Column column(Frame frame) {
    condition.start(frame);
    Keys keys = Keys.in(frame, frame, row, cell, 0);
    Stored table = keys == null ? null : keys.table();
    // Outside the condition, a row that lacks the key may still have a case for it.
    Column column =
        keys != null && table != null && frame.view().indexes().hasOnlyKeys(table)
            ? keys.column(frame)
            : null;
    return column != null && column.isQuickerThanRows() && column.isPlain() ? column : null;
  }
}
