package org.froglingo.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.froglingo.access.Snapshot;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Source;
import org.froglingo.term.Constant;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/** Checks a name and password from a form or header by the language's own {@code login}. */
final class Login implements Client {
  private static final int MOST_PARTS = 16;
  private static final Pattern SEPARATOR = Pattern.compile("[/\\s]+");

  private final Visit visit;
  private final Map<String, Constant> values = new HashMap<>();

  private Login(Visit visit) {
    this.visit = visit;
  }

  /** A session that has just logged in. */
  static Session check(Visit visit, String name, String password) {
    Login login = new Login(visit);
    StringBuilder statement = new StringBuilder("login .");
    for (String part : path(visit, name.strip())) {
      String field = "part" + login.values.size();
      login.values.put(field, new Text(part));
      statement.append(" @").append(field);
    }
    login.values.put("password", new Text(password));
    Session session = visit.database().remoteSession(Stored.ANYONE, visit.site());
    session.execute(Source.of(statement + " @password"), login);
    return session;
  }

  /** The names from the site down to the account. The site's own name or host may come first. */
  private static List<String> path(Visit visit, String name) {
    Snapshot snapshot = visit.database().snapshot();
    Entry direct = snapshot.graph().identifier(visit.site(), new Name(Words.composed(name)));
    if (direct != null && snapshot.community().account(direct.term()) != null) {
      return List.of(name);
    }
    // Slashes leave room for names with spaces in them.
    String path = name.startsWith("//") ? name.substring(2) : name;
    List<String> parts =
        Stream.of(
                path.contains("/")
                    ? path.split("/", MOST_PARTS)
                    : SEPARATOR.split(path, MOST_PARTS))
            .filter(part -> !part.isEmpty())
            .toList();
    boolean fromSite =
        !parts.isEmpty()
            && (parts.get(0).equals(".")
                || parts.get(0).equalsIgnoreCase(visit.peer.host())
                || parts.get(0).equalsIgnoreCase(siteName(visit)));
    return fromSite ? parts.subList(1, parts.size()) : parts;
  }

  static String siteName(Visit visit) {
    return visit.site().minus() instanceof Name name ? name.text() : visit.peer.host();
  }

  @Override
  public @Nullable Constant field(String name) {
    return values.get(name);
  }

  @Override
  public Stored site() {
    return visit.site();
  }

  @Override
  public void beforeLogin(String account) {
    visit.throttle(account);
  }

  @Override
  public void afterLogin(String account, boolean succeeded) {
    visit.afterLogin(account, succeeded);
  }
}
