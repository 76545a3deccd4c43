package org.froglingo.web.console;

import java.util.List;
import java.util.function.Function;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.eval.Frame;
import org.froglingo.term.Fault;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.response.SiteExchange;

/** One request of the console's scripts, from a signed-in account. */
record ConsoleCall(SiteExchange exchange) {
  Database database() {
    return exchange.request().database();
  }

  Client client() {
    return exchange.login().client();
  }

  Stored account() {
    return exchange.login().account();
  }

  boolean ownsSite() {
    return account().equals(exchange.request().site());
  }

  /** A text field; empty if it is absent. */
  String text(String name) {
    return client().field(name) instanceof Text text ? text.value() : "";
  }

  /** The lines of a text field. Each takes memory as a field does, so the same limit holds. */
  List<String> lines(String name) {
    long most = exchange.request().settings().maxFields();
    List<String> lines = text(name).lines().limit(most + 1).toList();
    if (lines.size() > most) {
      throw HttpError.tooLarge("lines in a field", most, "limit.fields");
    }
    return lines;
  }

  /**
   * A whole number from a field, clamped between 0 and {@code max}; the fallback if it is absent.
   */
  int number(String name, int fallback, int max) {
    String text = text(name);
    try {
      return text.isEmpty() ? fallback : Math.max(0, Math.min(max, Integer.parseInt(text)));
    } catch (NumberFormatException e) {
      throw Fault.SYNTAX.of("The field " + name + " must be a whole number.");
    }
  }

  /** Runs one transaction at the account's home, with its rights. */
  <T> T transact(Function<Frame, T> work) {
    return session(account()).transact(client(), work);
  }

  Session session(Stored stand) {
    return database().remoteSession(account(), stand);
  }

  /** A session at the term that the field {@code stand} names, or else at the account. */
  Session sessionAtStand() {
    String stand = text("stand");
    return session(stand.isEmpty() ? account() : transact(frame -> TermLookup.stand(frame, stand)));
  }
}
