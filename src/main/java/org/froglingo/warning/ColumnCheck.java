package org.froglingo.warning;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.froglingo.access.View;
import org.froglingo.eval.IdentifierNode;
import org.froglingo.eval.Values;
import org.froglingo.graph.Entry;
import org.froglingo.site.SiteOption;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Operator;
import org.froglingo.syntax.Typos;
import org.froglingo.term.Constant;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/** Finds a column that is read but never written, and one whose name a constant has taken. */
record ColumnCheck(
    CodeUnit unit, SiteCode code, Set<String> earlierColumns, Consumer<Warning> warn) {
  /** The built-ins that give records whose members others have named. */
  private static final Set<String> FROM_OUTSIDE = Set.of("fromjson", "fetch", "request");

  void run() {
    if (unit.kind() == CodeUnit.Kind.ONCE) {
      return;
    }
    List<Expr> all = unit.all();
    Set<String> rowVariables = new HashSet<>();
    Set<String> outsideVariables = new HashSet<>();
    for (Expr expr : all) {
      if (expr instanceof Expr.Infix infix
          && infix.operator() == Operator.PLUS_DEPENDENT
          && infix.left() instanceof Expr.Var row
          && isTable(infix.right())) {
        rowVariables.add(row.name());
      } else if (expr instanceof Expr.Local local && isTable(local.value())) {
        rowVariables.add(local.variable().name());
      } else if (expr instanceof Expr.Local local
          && FROM_OUTSIDE.contains(unit.builtin(local.value()))) {
        outsideVariables.add(local.variable().name());
      }
    }
    for (Expr expr : all) {
      if (expr instanceof Expr.Apply row
          && unit.builtin(row).isEmpty()
          && !(row.head() instanceof Expr.Var outside
              && outsideVariables.contains(outside.name()))) {
        checkKey(row);
        checkRead(
            row,
            row.head() instanceof Expr.Var head
                ? rowVariables.contains(head.name())
                : isTable(row));
      }
      if (unit.isStored()) {
        checkWrite(expr);
      }
    }
  }

  /** A route's variable is a string, and {@code insert} gives integer keys. */
  private void checkKey(Expr.Apply row) {
    if (unit.kind() == CodeUnit.Kind.ROUTE
        && code.isNumbered(CodeUnit.nameOf(row.head()))
        && row.arguments().get(0) instanceof Expr.Var key
        && unit.parameters().stream().anyMatch(inPath -> inPath.name().equals(key.name()))) {
      warn.accept(
          Warning.at(
              key,
              "$%1$s comes from the path and so is a string, but insert gives the rows of %2$s integer keys. Write (integer $%1$s).",
              key.name(),
              CodeUnit.brief(row.head())));
    }
  }

  /** Whether an expression starts with a table of the account: no function, home or value. */
  private boolean isTable(Expr expr) {
    List<Expr> row = Expr.Apply.headAndArguments(expr);
    Entry entry =
        unit.find(row.subList(0, Math.min(row.size(), row.get(0) instanceof Expr.Place ? 2 : 1)));
    return entry != null
        && entry.assigner() == null
        && !entry.isHome()
        && unit.frame().view.cases(entry.term()).isEmpty();
  }

  /**
   * Only the first name after a variable is surely a column of a table. Any other may be a member
   * of a visitor's record, or a name of another home, so it needs a further sign of a mistake.
   */
  private void checkRead(Expr.Apply row, boolean isOfTable) {
    if (row.head() instanceof Expr.Field || (row.head() instanceof Expr.Place && !isOfTable)) {
      return;
    }
    boolean sure = isOfTable;
    boolean afterVariable = row.head() instanceof Expr.Var;
    for (Expr key : row.arguments()) {
      String name = CodeUnit.nameOf(key);
      if (afterVariable && !name.isEmpty() && unit.builtin(key).isEmpty() && !code.supplies(name)) {
        checkName(key, name, sure);
      }
      sure &= !afterVariable || name.isEmpty();
      afterVariable |= !key.isPlain();
    }
  }

  private void checkName(Expr key, String name, boolean sure) {
    View view = unit.frame().view;
    Entry entry = view.identifier(unit.frame().home, new Name(name));
    entry = entry != null ? entry : view.identifier(view.account(), new Name(name));
    if (entry != null) {
      if (earlierColumns.contains(name) && !IdentifierNode.isDefinition(view, entry)) {
        warn.accept(
            Warning.at(
                key,
                "Nothing writes the column %1$s any longer, so it is null in new rows. If you renamed it, do so here too. If only old rows are meant, declare it in a script: %1$s;",
                CodeUnit.brief(key)));
      }
      return;
    }
    Stream<String> stored =
        view.children(unit.frame().home).stream()
            .limit(5000)
            .map(child -> child.key() instanceof Name own ? own.text() : "");
    List<String> known = Stream.concat(code.suppliedNames(), stored).toList();
    unit.frame().budget().stepMany(known.size());
    String hint = Typos.hint(name, known.stream());
    if (sure || !hint.isEmpty()) {
      warn.accept(
          Warning.at(
              key,
              "Nothing writes a column %1$s, so this is null.%2$s If it comes from elsewhere, such as an import, declare it in a script: %1$s;",
              CodeUnit.brief(key),
              hint));
    }
  }

  private void checkWrite(Expr expr) {
    List<Expr> target = unit.target(expr);
    if (target.size() > 1
        && target.get(0) instanceof Expr.Place place
        && place.which() == Expr.Place.Which.SIGNATURE
        && unit.frame().options().get(SiteOption.STRICT).orElse(false)) {
      warn.accept(
          Warning.at(
              expr,
              "A member of a strict site is a login and holds no data. Store this in a table of the site, with the member as a key: %s signature.",
              CodeUnit.brief(target.get(1))));
    }
    if (expr instanceof Expr.Write && target.size() > 1) {
      Expr last = target.get(target.size() - 1);
      Constant value = constant(last);
      // A counter that rules change, or a name in parentheses, is meant as a value.
      if (value != null
          && !code.writesUnder(CodeUnit.nameOf(last))
          && !last.span().text().startsWith("(")
          && !(target.get(0) instanceof Expr.Place && target.size() == 2)
          && (value instanceof Text || (target.size() > 2 && code.isWhole()))) {
        warn.accept(
            Warning.at(
                last,
                "%1$s is a constant, so this writes under the key %2$s, and not to a column %1$s. Rename one of the two. If you do mean the value, write (%1$s).",
                CodeUnit.brief(last),
                Values.brief(value)));
      }
    }
    Expr stored = unit.storedValue(expr);
    if (stored instanceof Expr.RecordOf members) {
      for (String name : members.names()) {
        if (constant(new Expr.Identifier(new Name(name), true, members.span())) != null) {
          warn.accept(
              Warning.at(
                  members,
                  "%s is a constant, so storing a member of that name fails. Rename one of the two.",
                  Notation.name(name, false)));
        }
      }
    }
  }

  private @Nullable Constant constant(Expr name) {
    Entry entry = name instanceof Expr.Identifier ? unit.find(List.of(name)) : null;
    return entry != null && entry.assigner() instanceof Constant value ? value : null;
  }
}
