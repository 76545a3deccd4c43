package org.froglingo.web.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Key;
import org.froglingo.term.Order;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/** Sibling entries as the rows of a table, when they share most of their keys. */
final class Grid {
  private static final int MOST_COLUMNS = 40;

  private Grid() {}

  /** The columns and the cells of each row; null if the rows are not regular. */
  static @Nullable Json of(Frame frame, List<Entry> rows) {
    Map<Key, String> columns = new TreeMap<>(Order::compare);
    int cells = 0;
    for (Entry row : rows) {
      List<Entry> children = frame.view().children(row.term());
      if (row.isHome() || row.term().hasVariable() || children.size() > MOST_COLUMNS) {
        return null;
      }
      children.forEach(cell -> columns.put(cell.key(), Descriptions.label(cell.term())));
      cells += children.size();
    }
    boolean sparse = cells * 3 < columns.size() * rows.size();
    if (columns.isEmpty() || columns.size() > MOST_COLUMNS || sparse) {
      return null;
    }
    return Json.object()
        .with("columns", Json.strings(List.copyOf(columns.values())))
        .with("rows", rows.stream().map(row -> cells(frame, row, columns)).toList());
  }

  private static Json cells(Frame frame, Entry row, Map<Key, String> columns) {
    Descriptions descriptions = new Descriptions(frame);
    boolean fillable = frame.view().rights().administers(row.term()) && row.assigner() == null;
    List<Json> cells = new ArrayList<>();
    columns.forEach(
        (key, label) -> {
          Entry cell = frame.view().child(row.term(), key);
          cells.add(
              cell != null
                  ? descriptions.brief(cell)
                  : Json.object()
                      .with("kind", "missing")
                      .with("name", Descriptions.name(row.term()) + " " + label)
                      .with("place", Descriptions.name(row.term().home()))
                      .with("admin", fillable && !(key instanceof Variable)));
        });
    return Json.array(cells);
  }
}
