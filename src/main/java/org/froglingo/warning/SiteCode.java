package org.froglingo.warning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.eval.Frame;
import org.froglingo.eval.builtin.OnceBuiltin;
import org.froglingo.eval.compile.ExpressionCompiler;
import org.froglingo.eval.compile.ScriptObserver;
import org.froglingo.eval.source.PageParser;
import org.froglingo.eval.write.WriteNode;
import org.froglingo.page.PageCompiler;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Code;
import org.froglingo.term.Text;
import org.froglingo.term.Words;

/** The code to be checked, and what the checks need to know of it as a whole. */
public final class SiteCode implements ScriptObserver {
  private static final long BYTES_AN_EXPRESSION = 100;

  private final List<CodeUnit> units = new ArrayList<>();
  private final Set<String> columnsOfCode = new HashSet<>();
  private final Set<String> tablesOfCode = new HashSet<>();

  /** Names that are keys in a script's data, members of records, strings, or declared alone. */
  private final Set<String> otherNames = new HashSet<>();

  /** Every name that the checked code spells, other than in a {@code once}. */
  private final Set<String> spelledNames = new HashSet<>();

  /** The tables that an {@code insert} fills, whose keys are therefore integers. */
  private final Set<String> numberedTables = new HashSet<>();

  /** For each name, the most arguments that it is given; unbounded if it is passed on. */
  private final Map<String, Integer> mostArguments = new HashMap<>();

  private final boolean isWhole;

  private SiteCode(boolean isWhole) {
    this.isWhole = isWhole;
  }

  /** For all of a site's scripts and pages, as a deploy has them. */
  public static SiteCode whole() {
    return new SiteCode(true);
  }

  /** For some code of a site that has more, as the console has it. */
  public static SiteCode part() {
    return new SiteCode(false);
  }

  boolean isWhole() {
    return isWhole;
  }

  @Override
  public void run(Frame at, Expr statement, Runnable work) {
    String once = OnceBuiltin.nameIn(at, statement);
    boolean runsNow = once != null && !OnceBuiltin.hasRun(at, once);
    work.run();
    if (once == null) {
      addStatement(at, statement);
    } else if (runsNow) {
      // It may name columns that are gone from the rest of the code.
      units.add(new CodeUnit(at, CodeUnit.Kind.ONCE, List.of(), List.of(statement.parts().get(2))));
    }
  }

  void addStatement(Frame at, Expr statement) {
    CodeUnit plain = new CodeUnit(at, CodeUnit.Kind.STATEMENT, List.of(), List.of(statement));
    if (statement.isPlain()) {
      Expr.Apply.headAndArguments(statement).forEach(part -> otherNames.add(CodeUnit.nameOf(part)));
    }
    if (statement instanceof Expr.Write write && write.assigner() != null) {
      List<Expr> row = Expr.Apply.headAndArguments(write.assignee());
      row.forEach(part -> otherNames.add(CodeUnit.nameOf(part)));
      if (write.assignee().isPlain() && write.assigner() instanceof Expr.Literal) {
        return;
      } else if (new WriteNode(ExpressionCompiler.typed(at), write).storesRule()) {
        add(new CodeUnit(at, CodeUnit.Kind.RULE, row, List.of(write.assigner())));
        return;
      } else if (row.size() > 1) {
        noteNames(plain); // A row of data is not kept, since a script may have millions.
        return;
      }
    }
    if (plain.builtin(statement).equals("every") && statement.parts().size() == 3) {
      add(new CodeUnit(at, CodeUnit.Kind.SCHEDULE, List.of(), List.of(statement.parts().get(2))));
      return;
    }
    boolean isRoute = plain.builtin(statement).equals("route") && statement.parts().size() == 3;
    add(
        isRoute
            ? new CodeUnit(
                at,
                CodeUnit.Kind.ROUTE,
                pathVariables(statement.parts().get(1)),
                List.of(statement.parts().get(2)))
            : plain);
  }

  private static List<Expr> pathVariables(Expr pattern) {
    return Pattern.compile("\\$([^/*\"]+)")
        .matcher(pattern.span().text())
        .results()
        .<Expr>map(found -> new Expr.Var(found.group(1), null, pattern.span()))
        .toList();
  }

  @Override
  public void page(Frame at, String source, Code.Form form, String file) {
    PageParser.Parsed page =
        new PageCompiler(included -> "").parse(source, form, file, at.budget());
    add(new CodeUnit(at, CodeUnit.Kind.PAGE, List.copyOf(page.parameters()), page.expressions()));
  }

  private void add(CodeUnit unit) {
    if (!unit.isStored()) {
      // A script's runner takes such a statement to be garbage by now.
      unit.frame().budget().countBytes(BYTES_AN_EXPRESSION * unit.all().size());
    }
    units.add(unit);
    noteNames(unit);
  }

  private void noteNames(CodeUnit unit) {
    for (Expr expr : unit.all()) {
      spelledNames.add(CodeUnit.nameOf(expr));
      List<Expr> target = unit.target(expr);
      if (target.size() == 1 && unit.isInsert(expr)) {
        numberedTables.add(CodeUnit.nameOf(target.get(0)));
      }
      if (unit.isStored() && !target.isEmpty()) {
        target.stream()
            .filter(part -> !(part instanceof Expr.Place))
            .limit(1)
            .forEach(part -> tablesOfCode.add(CodeUnit.nameOf(part)));
        // An update needs its term to be there, so it is never where a column comes from.
        if (!(expr instanceof Expr.Write write && write.verb() == Expr.Write.Verb.UPDATE)) {
          target.stream().skip(1).forEach(part -> columnsOfCode.add(CodeUnit.nameOf(part)));
        }
      }
      if (expr instanceof Expr.RecordOf members) {
        otherNames.addAll(members.names());
      } else if (expr instanceof Expr.ListOf list) {
        list.items()
            .forEach(
                item ->
                    otherNames.add(
                        item instanceof Expr.Literal literal && literal.value() instanceof Text text
                            ? text.value()
                            : ""));
      } else if (expr instanceof Expr.Apply call) {
        mostArguments.merge(CodeUnit.nameOf(call.head()), call.arguments().size(), Math::max);
        if (unit.builtin(call).isEmpty()) {
          call.arguments()
              .forEach(
                  argument ->
                      mostArguments.put(
                          CodeUnit.nameOf(CodeUnit.head(argument)), Integer.MAX_VALUE));
        }
      }
      Expr stored = unit.isStored() ? unit.storedValue(expr) : null;
      if (stored != null) {
        unit.within(stored).forEach(this::addStoredMembers);
      }
    }
  }

  private void addStoredMembers(Expr expr) {
    if (expr instanceof Expr.RecordOf members) {
      columnsOfCode.addAll(members.names());
    } else if (expr instanceof Expr.ListOf list) {
      list.items()
          .forEach(
              item ->
                  columnsOfCode.add(
                      item instanceof Expr.Literal literal && literal.value() instanceof Text text
                          ? text.value()
                          : ""));
    }
  }

  List<CodeUnit> units() {
    return units;
  }

  /** The keys that rules, routes and pages write. */
  public Set<String> columnsThatCodeWrites() {
    return columnsOfCode.stream().filter(Words::isPlain).collect(Collectors.toSet());
  }

  /** Whether a rule, a route or a page writes this name, or under it. */
  public boolean writesUnder(String name) {
    return tablesOfCode.contains(name);
  }

  /** Whether anything in the code could be where a key of this name comes from. */
  boolean supplies(String name) {
    return columnsOfCode.contains(name) || tablesOfCode.contains(name) || otherNames.contains(name);
  }

  /** Whether the code reads, writes or declares a name. */
  public boolean mentions(String name) {
    return supplies(name) || spelledNames.contains(name);
  }

  boolean isNumbered(String table) {
    return numberedTables.contains(table);
  }

  Stream<String> suppliedNames() {
    return Stream.concat(columnsOfCode.stream().sorted(), otherNames.stream().sorted());
  }

  int mostArguments(String function) {
    return mostArguments.getOrDefault(function, 0);
  }
}
