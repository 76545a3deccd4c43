package org.froglingo.web.console;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.froglingo.access.Grant;
import org.froglingo.access.Grants;
import org.froglingo.access.View;
import org.froglingo.term.Stored;

/**
 * Who can read or change a term, and why. An owner sees every grant on it; anybody else sees only
 * those that they hold.
 */
final class Privileges {
  private static final int MOST_LISTED = 200;

  private Privileges() {}

  static Json of(Call call) {
    return call.transact(
        frame -> {
          View view = frame.view();
          Stored term = Names.readable(frame, call.text("term")).term();
          boolean owner = view.rights().owns(term);
          List<Grant> grants =
              owner ? new Grants(view).around(term) : view.rights().grantsFor(term);
          List<Grant> below = grants.stream().filter(grant -> !term.within(grant.term())).toList();
          return Json.object()
              .with("name", Descriptions.name(term))
              .with("owner", owner)
              .with("grantable", owner && !term.hasVariable())
              .with(
                  "owners",
                  Json.strings(
                      IntStream.rangeClosed(0, term.depth())
                          .mapToObj(up -> term.ancestor(term.depth() - up))
                          .filter(view::isAccount)
                          .map(Descriptions::name)
                          .toList()))
              .with(
                  "covering",
                  list(grants.stream().filter(grant -> term.within(grant.term())).toList(), owner))
              .with("below", list(below, owner));
        });
  }

  /** The absolute name of the account that typed text names. */
  static Json grantee(Call call) {
    Stored account = call.transact(frame -> Names.account(frame, call.text("name").strip()));
    return Json.object().with("name", Descriptions.name(account));
  }

  private static Json list(List<Grant> grants, boolean owner) {
    return Json.object()
        .with("total", grants.size())
        .with(
            "grants",
            grants.stream().limit(MOST_LISTED).map(grant -> describe(grant, owner)).toList());
  }

  private static Json describe(Grant grant, boolean owner) {
    Grant.Range range = grant.range();
    return Json.object()
        .with("term", Descriptions.name(grant.term()))
        .with("privilege", grant.privilege().name().toLowerCase(Locale.ROOT))
        .with("account", range == null ? Descriptions.name(grant.grantee()) : null)
        .with(
            "range",
            range != null && owner
                ? "$" + range.variable() + ":[" + range.condition().source() + "]"
                : null);
  }
}
