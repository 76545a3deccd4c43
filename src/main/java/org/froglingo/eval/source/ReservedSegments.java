package org.froglingo.eval.source;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.eval.IdentifierNode;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Words;

/**
 * Keeps the names that visitors choose from taking a site's addresses. A segment is looked up as a
 * name before it is parsed, so a member called "sign_in @name @password" would otherwise be where
 * the site's sign-in form leads.
 */
public final class ReservedSegments {
  /** ann@example.com must not count as ann applied to a field. */
  private static final Pattern MAIL_ADDRESS = Pattern.compile("[^\\s\"(@]++@[^\\s\"(]++");

  private ReservedSegments() {}

  /** Whether an entry is an account, a visitor's upload, or a name that is only used as a key. */
  public static boolean mayBeVisitors(View view, Entry entry) {
    return entry.term().isIdentifier()
        && (entry.assigner() instanceof Binary file
            ? file.origin() == null
            : view.isAccount(entry.term()) || !IdentifierNode.isDefinition(view, entry));
  }

  /**
   * Whether a segment is to be evaluated, although it is the name of this entry of a home. Sites
   * build addresses from the names of members and uploads, so those must not run as any other code.
   */
  public static boolean isCall(Frame frame, Entry entry, String segment, boolean last) {
    if (!(last || segment.equals("signature") || segment.equals("~"))
        || !mayBeVisitors(frame.view, entry)) {
      return false;
    }
    Frame at = frame.at(entry.term().plus());
    boolean isColumn = !IdentifierNode.isDefinition(at.view, entry);
    return parsesAs(
        at,
        segment,
        expr ->
            (isColumn || Words.isCommand(segment) || isCallWithConstants(expr))
                && isAddress(at, segment, expr));
  }

  /** Whether a new member or upload of this name in the frame's home could take an address. */
  static boolean isAddress(Frame at, String name) {
    return !Words.isCommand(name) && parsesAs(at, name, expr -> isAddress(at, name, expr));
  }

  private static boolean isAddress(Frame at, String text, Expr expr) {
    return appliesTerm(at, text, expr)
        || (text.contains(" @")
            ? !startsWithUnknown(at, expr)
            : expr.isCommand() && at.view.isAccount(at.home) && !endsInUnknown(at, expr));
  }

  private static boolean isCallWithConstants(Expr expr) {
    List<Expr> row = Expr.Apply.headAndArguments(expr);
    return (row.get(0) instanceof Expr.Identifier || row.get(0) instanceof Expr.Place)
        && row.stream()
            .skip(1)
            .allMatch(part -> part instanceof Expr.Literal || part instanceof Expr.Field);
  }

  private static boolean parsesAs(Frame at, String text, Predicate<Expr> test) {
    try {
      return test.test(Parser.statement(Source.of(text), at.budget().limits()));
    } catch (FrogException failure) {
      if (failure.fault() != Fault.SYNTAX) {
        throw failure;
      }
      return false;
    }
  }

  private static boolean appliesTerm(Frame at, String text, Expr expr) {
    Expr head = Expr.Apply.headAndArguments(expr).get(0);
    Entry called =
        expr instanceof Expr.Apply && head instanceof Expr.Identifier word
            ? at.view.identifier(at.home, word.name())
            : null;
    boolean applies =
        head instanceof Expr.Place
            ? at.view.isAccount(at.home)
            : called != null && !mayBeVisitors(at.view, called);
    return applies
        && (text.contains(" @")
            || !(MAIL_ADDRESS.matcher(text).matches() || endsInUnknown(at, expr)));
  }

  /** "logo @2x.png" is no call in a home that has no logo. */
  private static boolean startsWithUnknown(Frame at, Expr expr) {
    return (expr instanceof Expr.Apply
            || expr instanceof Expr.Infix
            || expr instanceof Expr.Sequence)
        ? startsWithUnknown(at, expr.parts().get(0))
        : isUnknown(at, expr);
  }

  /** "report 2024.pdf" and "book club" are no calls, even beside the tables report and book. */
  private static boolean endsInUnknown(Frame at, Expr expr) {
    List<Expr> parts = expr.parts();
    return parts.isEmpty()
        ? isUnknown(at, expr)
        : endsInUnknown(at, parts.get(parts.size() - 1))
            && !(expr instanceof Expr.Apply && Spellings.find(at, parts) != null);
  }

  private static boolean isUnknown(Frame at, Expr expr) {
    return expr instanceof Expr.Identifier word
        && at.view.identifier(at.home, word.name()) == null
        && !at.compiler().isBuiltin(at, word.name().text());
  }
}
