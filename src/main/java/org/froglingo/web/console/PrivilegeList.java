package org.froglingo.web.console;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.froglingo.access.Grant;
import org.froglingo.access.GrantEditor;
import org.froglingo.access.View;
import org.froglingo.term.Stored;
import org.froglingo.web.console.ConsoleJson.LateString;

/**
 * Who can read or change a term, and why. An owner sees every grant on it; anybody else sees only
 * those that they hold.
 */
final class PrivilegeList {
  private static final int MAX_LISTED = 200;
  private static final long LIST_BYTES_A_GRANT = 16;

  private PrivilegeList() {}

  static ConsoleJson of(ConsoleCall call) {
    return call.transact(
        frame -> {
          View view = frame.view();
          Stored term = TermLookup.readable(frame, call.text("term")).term();
          boolean owner = view.rights().owns(term);
          List<Grant> grants =
              owner ? new GrantEditor(view).grantsAffecting(term) : view.rights().grantsFor(term);
          frame.budget().countBytes(LIST_BYTES_A_GRANT * grants.size());
          List<Grant> below = grants.stream().filter(grant -> !term.within(grant.term())).toList();
          return ConsoleJson.object()
              .with("name", EntryDescriptions.name(term))
              .with("owner", owner)
              .with("grantable", owner && !term.hasVariable())
              .with(
                  "owners",
                  ConsoleJson.array(
                      IntStream.rangeClosed(0, term.depth())
                          .mapToObj(up -> term.ancestor(term.depth() - up))
                          .filter(view::isAccount)
                          .map(EntryDescriptions::name)
                          .toList()))
              .with(
                  "covering",
                  list(grants.stream().filter(grant -> term.within(grant.term())).toList(), owner))
              .with("below", list(below, owner));
        });
  }

  /** The absolute name of the account that typed text names. */
  static ConsoleJson grantee(ConsoleCall call) {
    Stored account = call.transact(frame -> TermLookup.account(frame, call.text("name").strip()));
    return ConsoleJson.object().with("name", EntryDescriptions.name(account));
  }

  private static ConsoleJson list(List<Grant> grants, boolean owner) {
    return ConsoleJson.object()
        .with("total", grants.size())
        .with(
            "grants",
            grants.stream().limit(MAX_LISTED).map(grant -> describe(grant, owner)).toList());
  }

  private static ConsoleJson describe(Grant grant, boolean owner) {
    Grant.Range range = grant.range();
    return ConsoleJson.object()
        .with("term", EntryDescriptions.name(grant.term()))
        .with("privilege", grant.privilege().name().toLowerCase(Locale.ROOT))
        .with("account", range == null ? EntryDescriptions.name(grant.grantee()) : null)
        .with(
            "range",
            range != null && owner
                ? new LateString(
                    () -> "$" + range.variable() + ":[" + range.condition().source() + "]")
                : null);
  }
}
