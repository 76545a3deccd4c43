package org.froglingo.eval.compile;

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
import org.froglingo.term.Stored;

/**
 * Keeps the names that visitors choose from taking a site's addresses. A segment is looked up as a
 * name before it is parsed, so a member called "sign_in @name @password" would otherwise be where
 * the site's sign-in form leads.
 */
final class ReservedSegments {
  private ReservedSegments() {}

  /** Whether an entry is an account, a visitor's upload, or a name that is only used as a key. */
  static boolean mayBeVisitors(View view, Entry entry) {
    return entry.term().isIdentifier()
        && (entry.assigner() instanceof Binary file
            ? file.origin() == null
            : view.isAccount(entry.term()) || !IdentifierNode.isDefinition(view, entry));
  }

  /** Whether a segment is to be evaluated, although it is the name of this entry of a home. */
  static boolean isCall(Frame frame, Entry entry, String segment) {
    if (!mayBeVisitors(frame.view, entry)) {
      return false;
    }
    Expr expr;
    try {
      expr = Parser.statement(Source.of(segment), frame.budget().limits());
    } catch (FrogException failure) {
      if (failure.fault() != Fault.SYNTAX) {
        throw failure;
      }
      return false;
    }
    Stored home = entry.term().plus();
    // Without a space, ann@example.com would count as ann applied to a field.
    if (segment.contains(" ")
        && expr instanceof Expr.Apply call
        && call.head() instanceof Expr.Identifier head) {
      Entry called = frame.view.child(home, head.name());
      if (called != null && !mayBeVisitors(frame.view, called)) {
        return true;
      }
    }
    return segment.contains(" @")
        || ((UriPath.isCommand(expr) || expr instanceof Expr.Place) && frame.view.isAccount(home));
  }
}
