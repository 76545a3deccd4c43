package org.froglingo.syntax;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.term.Constant;
import org.froglingo.term.Name;
import org.jspecify.annotations.Nullable;

/**
 * A node of the syntax tree. Parentheses make no node of their own; they are part of the span of
 * the expression inside them.
 */
public sealed interface Expr {
  Span span();

  /** The expressions directly inside this one. */
  default List<Expr> parts() {
    return List.of();
  }

  /** Whether this starts with a command's word, such as {@code create} or {@code print}. */
  default boolean isCommand() {
    return this instanceof Write
        || this instanceof Select
        || this instanceof Print
        || this instanceof Load
        || this instanceof Command;
  }

  /** Whether this is names, constants and places applied to each other, with nothing to compute. */
  default boolean isPlain() {
    return false;
  }

  /** A number, a string, or one of the words true, false, null and void. */
  record Literal(Constant value, Span span) implements Expr {
    @Override
    public boolean isPlain() {
      return true;
    }
  }

  /** A date in single quotes; its number depends on the database's zone. */
  record Date(String text, Span span) implements Expr {
    @Override
    public boolean isPlain() {
      return true;
    }
  }

  /** A name. One in backquotes never means a built-in. */
  record Identifier(Name name, boolean quoted, Span span) implements Expr {
    @Override
    public boolean isPlain() {
      return true;
    }
  }

  /** {@code $name}, with its range where it is declared. */
  record Var(String name, @Nullable Expr range, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return present(range);
    }
  }

  /** {@code @name}: a field of the request. */
  record Field(String name, Span span) implements Expr {}

  /** A term that the session determines, such as the stand or the account. */
  record Place(Which which, Span span) implements Expr {
    /** {@code //}, {@code .}, {@code ..}, {@code ~} and {@code signature}. */
    public enum Which {
      ROOT,
      STAND,
      UPPER,
      ACCOUNT,
      SIGNATURE
    }

    @Override
    public boolean isPlain() {
      return which != Which.SIGNATURE;
    }
  }

  /**
   * A head applied to one or more arguments, from the left. The head is never itself an
   * application: {@code (f a) b} has the head {@code f} and two arguments.
   */
  record Apply(Expr head, List<Expr> arguments, Span span) implements Expr {
    /** The first expression applied to the rest; the first itself if there are no others. */
    public static Expr of(List<Expr> row) {
      Expr head = row.get(0);
      if (row.size() == 1) {
        return head;
      }
      List<Expr> all = new ArrayList<>(headAndArguments(head));
      all.addAll(row.subList(1, row.size()));
      Span first = head.span();
      Span last = row.get(row.size() - 1).span();
      Span span =
          first.source().equals(last.source())
              ? new Span(first.source(), first.start(), last.end())
              : last;
      return new Apply(all.get(0), List.copyOf(all.subList(1, all.size())), span);
    }

    /** The head and arguments of an application, or any other expression alone. */
    public static List<Expr> headAndArguments(Expr expr) {
      return expr instanceof Apply ? expr.parts() : List.of(expr);
    }

    @Override
    public List<Expr> parts() {
      List<Expr> parts = new ArrayList<>(arguments.size() + 1);
      parts.add(head);
      parts.addAll(arguments);
      return parts;
    }

    @Override
    public boolean isPlain() {
      return head.isPlain() && arguments.stream().allMatch(Expr::isPlain);
    }
  }

  /** {@code not}. */
  record Not(Expr operand, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(operand);
    }
  }

  /** Two operands and an operator; unary minus is a subtraction from zero. */
  record Infix(Operator operator, Expr left, Expr right, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(left, right);
    }
  }

  /** Two or more items, run in order. */
  record Sequence(List<Expr> items, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return items;
    }
  }

  /** <code>($x = TERM)</code>: names a value for the items that follow it in a sequence. */
  record Local(Var variable, Expr value, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(variable, value);
    }
  }

  /** <code>{name: TERM, …}</code>, with one value for each name. */
  record RecordOf(List<String> names, List<Expr> values, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return values;
    }
  }

  /** {@code [TERM, …]}. */
  record ListOf(List<Expr> items, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return items;
    }
  }

  /** {@code select}, {@code is_there} or {@code explain}. */
  record Select(
      Mode mode,
      List<Expr> columns,
      @Nullable Expr condition,
      List<Sort> sorts,
      @Nullable Expr limit,
      @Nullable Expr offset,
      List<Expr> summary,
      Span span)
      implements Expr {
    /** Which of the three commands it is. */
    public enum Mode {
      SELECT,
      IS_THERE,
      EXPLAIN
    }

    /**
     * One key of the order.
     *
     * @param column counted from 0; the keys that are terms count as further columns, which are not
     *     shown
     * @param term null if the key is a column's number
     */
    public record Sort(int column, @Nullable Expr term, boolean descending) {}

    /** The columns, and after them the terms that the rows are only sorted by. */
    public List<Expr> columnsAndSortTerms() {
      List<Expr> all = new ArrayList<>(columns);
      sorts.forEach(sort -> all.addAll(present(sort.term())));
      return all;
    }

    @Override
    public List<Expr> parts() {
      List<Expr> parts = new ArrayList<>(present(condition, limit, offset));
      parts.addAll(columnsAndSortTerms());
      parts.addAll(summary);
      return parts;
    }
  }

  /** A change to one assignee. */
  record Write(Verb verb, Expr assignee, @Nullable Expr assigner, Span span) implements Expr {
    /** {@code ASSIGN} is a script's assignment with no command word. */
    public enum Verb {
      CREATE,
      RECORD,
      UPDATE,
      DELETE,
      ASSIGN
    }

    @Override
    public List<Expr> parts() {
      return present(assignee, assigner);
    }
  }

  /** {@code print} or {@code ls}; the format is empty when none is given. */
  record Print(boolean ls, Expr target, @Nullable Expr path, String format, Span span)
      implements Expr {
    @Override
    public List<Expr> parts() {
      return present(target, path);
    }
  }

  /** {@code load}: a path or an upload, and for an upload the term to put it under. */
  record Load(@Nullable Expr under, Expr source, String format, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return present(under, source);
    }
  }

  /** A command on sessions, accounts or privileges, with the terms that follow its word. */
  record Command(String word, List<Expr> arguments, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return arguments;
    }
  }

  private static List<Expr> present(@Nullable Expr... parts) {
    List<Expr> present = new ArrayList<>(parts.length);
    for (Expr part : parts) {
      if (part != null) {
        present.add(part);
      }
    }
    return present;
  }
}
