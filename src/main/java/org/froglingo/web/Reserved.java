package org.froglingo.web;

import java.io.IOException;
import java.util.List;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.syntax.Source;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;

/** The paths under /_frog/ of a site. */
final class Reserved {
  private static final String CONSOLE = "/_frog/";

  private Reserved() {}

  static void serve(Visit visit) throws IOException {
    List<String> segments = visit.segments();
    if (segments.size() == 1) {
      Reply.redirectToFolder(visit);
      return;
    }
    String name = segments.size() == 2 ? segments.get(1) : "";
    if (name.equals("eval")) {
      eval(visit);
      return;
    } else if (visit.isPost() && (visit.consent.isForeign() || visit.consent.isIdle())) {
      throw Refusals.foreign();
    }
    Forms.read(visit);
    switch (name) {
      case "login" -> login(visit);
      case "logout" -> logout(visit);
      default -> {
        if (!visit.front.console.serve(visit)) {
          throw Refusal.notFound();
        }
      }
    }
  }

  private static void eval(Visit visit) throws IOException {
    if (!visit.isPost()) {
      visit.setHeader("Allow", "POST");
      throw Refusal.method("POST");
    }
    String statement = statement(visit);
    Forms.readQuery(visit);
    Session session = visit.session();
    Result result = session.execute(Source.of(statement), visit);
    visit.followLogin(session);
    if (Refusals.wantsJson(visit.request)) {
      Answers.value(visit, result, Notation.at(visit.site()), Accept.Format.JSON);
    } else {
      Answers.send(visit, result, Notation.at(visit.site()));
    }
  }

  /** Any other type is the statement's text: curl labels all that it posts as a form. */
  private static String statement(Visit visit) throws IOException {
    return switch (Forms.type(visit.request)) {
      case Reply.JSON ->
          JsonBody.readStatement(Forms.whole(visit), visit.fields, visit.policy.limits());
      case "multipart/form-data" -> {
        Uploads.read(visit);
        yield text(visit, "statement");
      }
      default -> JsonBody.text(Forms.whole(visit));
    };
  }

  private static void login(Visit visit) throws IOException {
    String next = next(visit, CONSOLE);
    if (!visit.isPost()) {
      OwnPages.login(visit, 200, Login.siteName(visit), next, "");
      return;
    }
    String name = text(visit, "account");
    try {
      visit.followLogin(Login.check(visit, name, text(visit, "password")));
    } catch (FrogException failure) {
      if ((failure.fault() != Fault.LOGIN && failure.fault() != Fault.THROTTLED)
          || Refusals.wantsJson(visit.request)) {
        throw failure;
      }
      visit.setHeader("WWW-Authenticate", "Bearer");
      OwnPages.login(visit, Refusal.of(failure).status(), name, next, failure.reason());
      return;
    }
    goOn(visit, next);
  }

  private static void logout(Visit visit) throws IOException {
    if (visit.isPost()) {
      Session session = visit.session();
      session.execute(Source.of("logout"), visit);
      visit.followLogin(session);
    } else if (!visit.account().equals(Stored.ANYONE)) {
      OwnPages.logout(visit);
      return;
    }
    goOn(visit, next(visit, "/"));
  }

  private static void goOn(Visit visit, String next) throws IOException {
    if (Refusals.wantsJson(visit.request)) {
      Answers.value(
          visit, new Result.Single(visit.account()), Notation.at(Stored.ROOT), Accept.Format.JSON);
    } else {
      visit.redirect(next);
    }
  }

  /** Anybody can write the link, so only a path of this site is followed. */
  private static String next(Visit visit, String standard) {
    String next = text(visit, "next");
    return next.startsWith("/") && !next.startsWith("//") && next.length() < 2000 ? next : standard;
  }

  private static String text(Visit visit, String field) {
    return visit.field(field) instanceof Text text ? text.value() : "";
  }
}
