package org.froglingo.web.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.froglingo.eval.Builtins;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.froglingo.term.Words;
import org.froglingo.web.Visit;

/** The console of every site: its page, its files, and the answers to its scripts. Thread-safe. */
public final class Console {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Map<String, Function<Call, Json>> ANSWERS =
      Map.ofEntries(
          Map.entry("session", Console::session),
          Map.entry("run", Runs::run),
          Map.entry("plan", Runs::plan),
          Map.entry("do", Runs::perform),
          Map.entry("complete", Completions::of),
          Map.entry("term", Browsing::term),
          Map.entry("entry", Browsing::entry),
          Map.entry("source", Sources::of),
          Map.entry("neighbourhood", Neighbourhood::of),
          Map.entry("deletion", Deletion::preview),
          Map.entry("privileges", Privileges::of),
          Map.entry("grantee", Privileges::grantee),
          Map.entry("accounts", AccountList::of),
          Map.entry("tokens", BearerTokens::list),
          Map.entry("issue", BearerTokens::issue),
          Map.entry("revoke", BearerTokens::revoke),
          Map.entry("upload", Uploads::load),
          Map.entry("preview", Imports::preview),
          Map.entry("import", Imports::run));

  private final Assets assets = new Assets();

  /**
   * Answers a request under {@code /_frog/}; false if its path is not the console's. The caller has
   * read the fields, and has refused a POST from another origin.
   */
  public boolean serve(Visit visit) throws IOException {
    List<String> path = visit.segments().subList(1, visit.segments().size());
    if (path.size() == 2 && path.get(0).equals("api")) {
      return visit.isPost() && answer(visit, path.get(1));
    } else if (!path.equals(List.of(""))) {
      return path.get(0).equals("console")
          && assets.send(visit, String.join("/", path.subList(1, path.size())));
    } else if (visit.account().equals(Stored.ANYONE)) {
      visit.redirect("/_frog/login");
    } else {
      assets.sendPage(visit);
    }
    return true;
  }

  private static boolean answer(Visit visit, String name) throws IOException {
    Function<Call, Json> answer = ANSWERS.get(name);
    if (answer == null && !name.equals("download")) {
      return false;
    } else if (visit.account().equals(Stored.ANYONE)) {
      visit.setHeader("WWW-Authenticate", "Bearer");
      refuse(
          visit,
          401,
          Json.object().with("code", "signed_out").with("message", "You are signed out."));
      return true;
    }
    Call call = new Call(visit);
    try {
      if (answer != null) {
        send(visit, 200, answer.apply(call));
      } else {
        visit.send(
            200, "text/csv;charset=UTF-8", Downloads.csv(call).getBytes(StandardCharsets.UTF_8));
      }
    } catch (FrogException failure) {
      // A mistake in what was typed is an answer like any other, and no error of the browser's.
      refuse(visit, 200, Outcomes.failure(failure));
    }
    return true;
  }

  private static Json session(Call call) {
    return Json.object()
        .with("account", Descriptions.name(call.account()))
        .with("keywords", Json.strings(Words.keywords()))
        .with("builtins", Json.strings(Builtins.names()));
  }

  private static void refuse(Visit visit, int status, Json error) throws IOException {
    send(visit, status, Json.object().with("error", error));
  }

  private static void send(Visit visit, int status, Json json) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      json.write(out);
    }
    visit.send(status, "application/json", bytes.toByteArray());
  }
}
