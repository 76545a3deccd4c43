package org.froglingo.eval.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.Rows;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Value;

/** The rows of a select with a name for each column, as CSV and JSON need them. */
public record NamedColumns(List<String> names, List<List<Value>> rows) implements Value {
  /**
   * Adds the columns' names to the value of a select. Any other expression's value is unchanged.
   */
  public static Value of(Expr expr, Value value) {
    if (!(expr instanceof Expr.Select select) || select.mode() != Expr.Select.Mode.SELECT) {
      return value;
    }
    List<String> brief = select.columns().stream().map(NamedColumns::name).toList();
    Map<String, Long> uses =
        brief.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < brief.size(); i++) {
      boolean alone = uses.getOrDefault(brief.get(i), 0L) == 1;
      names.add(alone ? brief.get(i) : select.columns().get(i).span().text());
    }
    return new NamedColumns(names, Rows.rowsOf(Values.shown(value)));
  }

  /**
   * The column {@code $t price} is named price, and {@code $t} is named t. Others are named by
   * their source.
   */
  private static String name(Expr column) {
    if (column instanceof Expr.Apply apply
        && apply.arguments().get(apply.arguments().size() - 1) instanceof Expr.Identifier last) {
      return last.name().text();
    }
    return column instanceof Expr.Var variable ? variable.name() : column.span().text();
  }
}
