package org.froglingo.eval;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.froglingo.access.ColumnMarks;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a {@link NewWord} is a program's own name in a home. It is if the home has an
 * identifier of that name, even an empty table. The exception is an identifier that has only been a
 * column: that is never called, so {@code items (…)} and {@code order 1 items} work side by side,
 * and imported data cannot switch off a built-in such as {@code check}.
 *
 * <p>A script or a statement may use a name before the part that defines it. So its words are
 * {@link #claim claimed} before it runs, and an instance holds those claims for one attempt.
 */
public final class OwnWords {
  /** A null home stands for every home. */
  private record Claim(@Nullable Stored home, String word) {}

  private final Set<Claim> claims = new HashSet<>();

  /** Makes a word the program's own in a home, or in every home if that is null. */
  public void claim(@Nullable Stored home, String word) {
    claims.add(new Claim(home, word));
  }

  public boolean isOwn(Frame frame, String word) {
    if (claims.contains(new Claim(frame.home, word)) || claims.contains(new Claim(null, word))) {
      return true;
    }
    Entry entry = frame.view.identifier(frame.home, new Name(word));
    return entry != null
        && (IdentifierNode.isDefinition(frame.view, entry)
            || !ColumnMarks.isMarked(frame.view, entry.term()));
  }

  void clear() {
    claims.clear();
  }

  /** Reports each new word that the writes in an expression would make the program's own. */
  public static void definedIn(CodeCompiler compiler, Expr expr, Consumer<String> found) {
    Expr assignee = createdBy(expr);
    if (assignee != null) {
      declaredBy(compiler, assignee, found);
    }
    for (Expr part : expr.parts()) {
      definedIn(compiler, part, found);
    }
  }

  /**
   * A key in parentheses declares its term if it is only names and numbers, as in {@code trip
   * (route 66)}, or if it is too short to be a call. Any other, such as {@code (fold $name)}, is a
   * call.
   */
  private static void declaredBy(CodeCompiler compiler, Expr assignee, Consumer<String> found) {
    List<Expr> row = Expr.Apply.headAndArguments(assignee);
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof Expr.Identifier identifier) {
        NewWord word = compiler.newWord(identifier.name().text());
        if (word != null && (i == 0 || word.isValue())) {
          found.accept(identifier.name().text());
        }
      } else if (row.get(i) instanceof Expr.Apply key
          && (hasTooFewArguments(compiler, key)
              || (key.isPlain() && key.arguments().stream().allMatch(OwnWords::isNameOrNumber)))) {
        declaredBy(compiler, key, found);
      }
    }
  }

  private static boolean hasTooFewArguments(CodeCompiler compiler, Expr.Apply call) {
    NewWord word =
        call.head() instanceof Expr.Identifier head ? compiler.newWord(head.name().text()) : null;
    return word != null && call.arguments().size() < word.least();
  }

  private static @Nullable Expr createdBy(Expr expr) {
    if (expr instanceof Expr.Write write) {
      return write.verb() == Expr.Write.Verb.UPDATE || write.verb() == Expr.Write.Verb.DELETE
          ? null
          : write.assignee();
    }
    if (expr instanceof Expr.Apply call
        && call.head() instanceof Expr.Identifier head
        && head.name().text().equals("insert")
        && call.arguments().size() > 1) {
      return call.arguments().get(0);
    }
    return expr instanceof Expr.Load load ? load.under() : null;
  }

  /**
   * Whether a script's statement declares a term that starts with a new word, as {@code items;} and
   * {@code route north 66;} do. A call of an action looks much the same, but has the right number
   * of arguments, of which one is more than a name or a number. No constant is a table, so {@code
   * insert "coin" 5;} is no call.
   */
  public static boolean isDeclaration(CodeCompiler compiler, Expr statement) {
    List<Expr> row = Expr.Apply.headAndArguments(statement);
    NewWord word =
        statement.isPlain() && row.get(0) instanceof Expr.Identifier head
            ? compiler.newWord(head.name().text())
            : null;
    if (word == null) {
      return false;
    }
    List<Expr> arguments = row.subList(1, row.size());
    return !word.isAction()
        || arguments.size() < word.least()
        || arguments.size() > word.most()
        || (createdBy(statement) instanceof Expr.Literal)
        || arguments.stream().allMatch(OwnWords::isNameOrNumber);
  }

  private static boolean isNameOrNumber(Expr expr) {
    return !expr.span().isParenthesized()
        && !(expr instanceof Expr.Literal literal && literal.value() instanceof Text);
  }
}
