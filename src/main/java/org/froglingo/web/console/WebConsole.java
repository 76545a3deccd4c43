package org.froglingo.web.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.io.output.ProxyOutputStream;
import org.froglingo.eval.builtin.Builtin;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;
import org.froglingo.term.Words;
import org.froglingo.web.http.RequestPath;
import org.froglingo.web.response.ResponseBuffer;
import org.froglingo.web.response.SiteExchange;

/** Serves the console, on every site: its page, its files and its JSON operations. Thread-safe. */
public final class WebConsole {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Map<String, Function<ConsoleCall, ConsoleJson>> OPERATIONS =
      Map.ofEntries(
          Map.entry("session", WebConsole::session),
          Map.entry("run", EditorRun::run),
          Map.entry("plan", EditorRun::plan),
          Map.entry("do", EditorRun::perform),
          Map.entry("jobs", JobOperations::list),
          Map.entry("retryjob", JobOperations::retry),
          Map.entry("canceljob", JobOperations::cancel),
          Map.entry("complete", NameCompletion::of),
          Map.entry("term", TermBrowser::term),
          Map.entry("entry", TermBrowser::entry),
          Map.entry("source", EditableSource::of),
          Map.entry("neighbourhood", TermNeighbours::of),
          Map.entry("deletion", DeletionPreview::preview),
          Map.entry("privileges", PrivilegeList::of),
          Map.entry("grantee", PrivilegeList::grantee),
          Map.entry("accounts", AccountList::of),
          Map.entry("routes", RouteList::of),
          Map.entry("storage", QuotaForm::show),
          Map.entry("quota", QuotaForm::set),
          Map.entry("tokens", BearerTokens::list),
          Map.entry("issue", BearerTokens::issue),
          Map.entry("revoke", BearerTokens::revoke),
          Map.entry("upload", FolderUpload::load),
          Map.entry("preview", ImportDialog::preview),
          Map.entry("import", ImportDialog::run));

  private final ConsoleAssets consoleAssets = new ConsoleAssets();

  /**
   * Answers a request under {@code /_frog/}; false if its path is not the console's. The caller has
   * read the fields, and has refused a POST from another origin.
   */
  public boolean serve(SiteExchange exchange) throws IOException {
    List<String> path =
        exchange
            .request()
            .path()
            .segments()
            .subList(1, exchange.request().path().segments().size());
    if (path.size() == 2 && path.get(0).equals("api")) {
      boolean allowed =
          exchange.request().isPost()
              || (exchange.request().observation() != null && isLive(exchange.request().path()));
      return allowed && serveOperation(exchange, path.get(1));
    } else if (!path.equals(List.of(""))) {
      return path.get(0).equals("console")
          && consoleAssets.send(exchange, String.join("/", path.subList(1, path.size())));
    } else if (exchange.login().account().equals(Stored.ANYONE)) {
      exchange.response().redirect(303, "/_frog/login");
    } else {
      consoleAssets.sendPage(exchange);
    }
    return true;
  }

  /** Whether the path is that of the one operation which can be had as a stream. */
  public static boolean isLive(RequestPath path) {
    return path.segments().equals(List.of("_frog", "api", "term"));
  }

  /** Sends the script behind frog:live, which the console uses too. */
  public void sendLiveScript(SiteExchange exchange) throws IOException {
    consoleAssets.send(exchange, "live.js");
  }

  private static boolean serveOperation(SiteExchange exchange, String name) throws IOException {
    Function<ConsoleCall, ConsoleJson> operation = OPERATIONS.get(name);
    if (operation == null && !name.equals("download")) {
      return false;
    } else if (exchange.login().account().equals(Stored.ANYONE)) {
      exchange.response().setHeader("WWW-Authenticate", "Bearer");
      sendError(
          exchange,
          401,
          ConsoleJson.object().with("code", "signed_out").with("message", "You are signed out."));
      return true;
    }
    ConsoleCall call = new ConsoleCall(exchange);
    try {
      if (operation != null) {
        send(exchange, 200, operation.apply(call));
      } else {
        RowsDownload.send(call, exchange.response());
      }
    } catch (FrogException failure) {
      // A mistake in a statement is sent with status 200, so the browser logs no failed request.
      sendError(exchange, 200, ResultDescriptions.failure(failure));
    }
    return true;
  }

  private static ConsoleJson session(ConsoleCall call) {
    return ConsoleJson.object()
        .with("account", EntryDescriptions.name(call.account()))
        .with("ownsSite", call.ownsSite())
        .with("keywords", ConsoleJson.strings(Words.keywords()))
        .with("builtins", ConsoleJson.strings(Builtins.names()))
        .with(
            "builtinHelp",
            ConsoleJson.array(Builtins.all().stream().map(WebConsole::help).toList()));
  }

  private static ConsoleJson help(Builtin builtin) {
    return ConsoleJson.object()
        .with("name", builtin.name())
        .with("usage", builtin.usage())
        .with("help", builtin.help());
  }

  /** Names are printed as they are sent, and one with a long number as a key takes long. */
  private static OutputStream timed(OutputStream out, SiteExchange exchange) {
    Limits limits = exchange.login().newSession().limits();
    long start = System.nanoTime();
    return new ProxyOutputStream(out) {
      private boolean failed;

      @Override
      protected void beforeWrite(int count) {
        // Closing writes once more.
        if (!failed && (System.nanoTime() - start) / 1_000_000 > limits.get(Limit.MILLIS)) {
          failed = true;
          throw limits.exceeded(Limit.MILLIS);
        }
      }
    };
  }

  private static void sendError(SiteExchange exchange, int status, ConsoleJson error)
      throws IOException {
    send(exchange, status, ConsoleJson.object().with("error", error));
  }

  private static void send(SiteExchange exchange, int status, ConsoleJson consoleJson)
      throws IOException {
    ResponseBuffer bytes = new ResponseBuffer(exchange.request());
    try (JsonGenerator out = JSON.createGenerator(timed(bytes, exchange))) {
      consoleJson.write(out);
    }
    exchange.response().send(status, "application/json", bytes.pieces());
  }
}
