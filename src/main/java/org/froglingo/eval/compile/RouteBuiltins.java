package org.froglingo.eval.compile;

import java.util.ArrayList;
import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.builtin.BuiltinArguments;
import org.froglingo.eval.builtin.BuiltinGroup;
import org.froglingo.eval.builtin.BuiltinTable;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.write.SourceNames;
import org.froglingo.site.RoutePattern;
import org.froglingo.site.SiteOptions;
import org.froglingo.site.SiteRoutes;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/** The built-ins that define, list and remove a site's routes. */
public final class RouteBuiltins implements BuiltinGroup {
  @Override
  public void declare(BuiltinTable table) {
    table.form(
        "route PATTERN TERM",
        "lets anybody reach TERM by a request such as \"GET /blog/$slug\"",
        RouteBuiltins::route);
    table.action("unroute PATTERN", "removes a route", RouteBuiltins::unroute);
    table.value("routes", "the site's routes, each with its term", RouteBuiltins::list);
  }

  private static Node route(NodeCompiler compiler, List<Expr> arguments) {
    Node written = compiler.compile(arguments.get(0));
    return Node.computing(
        frame -> {
          RoutePattern pattern = pattern(new BuiltinArguments("route", frame, List.of(written)));
          SiteRoutes.Route old = managed(frame).get(pattern);
          if (old != null && !old.pattern().equals(pattern)) {
            throw Fault.FAILED.of(clash(pattern, old.pattern()) + " Remove that with unroute.");
          }
          define(frame, pattern, arguments.get(1), true);
          return Special.VOID;
        });
  }

  static RoutePattern pattern(BuiltinArguments in) {
    return RoutePattern.parse(in.text(0));
  }

  static String clash(RoutePattern pattern, RoutePattern earlier) {
    return "The route %s clashes with %s: they answer the same requests."
        .formatted(
            Notation.quote(pattern.toString(), '"'), Notation.quote(earlier.toString(), '"'));
  }

  /**
   * Stores a route, in place of any that answers the same requests.
   *
   * @param checked whether every name in the term must exist already
   */
  static void define(Frame frame, RoutePattern pattern, Expr term, boolean checked) {
    SiteRoutes routes = managed(frame);
    Stored site = SiteOptions.siteOf(frame.view, frame.place);
    if (site.isRoot()) {
      throw Fault.FAILED.of("A route belongs to a site. Go to the site's account with cd first.");
    }
    frame.editor().requireAdministration(site);
    String source = term.span().text();
    frame.budget().countBytes(source.length());
    Code code = SourceNames.code(frame, Code.Form.RULE, source, List.of(term), checked);
    RouteCalls.compile(frame, pattern, code, term);
    routes.put(new SiteRoutes.Route(pattern, code));
  }

  private static Value unroute(BuiltinArguments in) {
    Frame frame = in.frame();
    RoutePattern pattern = pattern(in);
    SiteRoutes routes = managed(frame);
    frame.editor();
    if (routes.get(pattern) == null) {
      throw Fault.FAILED.of("There is no route " + Notation.quote(pattern.toString(), '"') + ".");
    }
    routes.remove(pattern);
    return Special.VOID;
  }

  private static Value list(Frame frame) {
    if (!mayManage(frame)) {
      return Special.NULL;
    }
    List<List<Value>> rows = new ArrayList<>();
    for (SiteRoutes.Route route : managed(frame).all(frame.budget()::countBytes)) {
      frame.budget().countRow(2);
      rows.add(List.of(new Text(route.pattern().toString()), new Text(route.code().source())));
    }
    return new Rows(rows);
  }

  /** A rule may not: its caller could choose what the site's addresses do, or read their source. */
  private static boolean mayManage(Frame frame) {
    Stored account = frame.view.account();
    return frame.isTyped()
        && (account.isRoot() || account.equals(SiteOptions.siteOf(frame.view, frame.place)));
  }

  private static SiteRoutes managed(Frame frame) {
    if (!mayManage(frame)) {
      throw Fault.PRIVILEGE.of(
          "Only a site's own account and root have the privilege to change its routes, and not"
              + " through a rule.");
    }
    return SiteRoutes.at(frame.view, frame.place);
  }
}
