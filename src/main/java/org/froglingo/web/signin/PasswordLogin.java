package org.froglingo.web.signin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.froglingo.access.Snapshot;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.graph.Entry;
import org.froglingo.share.Requester;
import org.froglingo.syntax.Source;
import org.froglingo.term.Constant;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.froglingo.web.request.SiteRequest;
import org.jspecify.annotations.Nullable;

/**
 * Checks a name and password from the sign-in form or a Basic header, by running the language's own
 * {@code login} command. Both go in as fields, so neither is ever parsed as code.
 */
public final class PasswordLogin implements Client {
  private static final int MOST_PARTS = 16;
  private static final Pattern SEPARATOR = Pattern.compile("[/\\s]+");

  private final SiteRequest request;
  private final LoginAttempts attempts;
  private final Map<String, Constant> values = new HashMap<>();

  private PasswordLogin(SiteRequest request, LoginAttempts attempts) {
    this.request = request;
    this.attempts = attempts;
  }

  /** Returns a session of the account, or fails as {@code login} does. */
  static Session logIn(SiteRequest request, LoginAttempts attempts, String name, String password) {
    PasswordLogin client = new PasswordLogin(request, attempts);
    StringBuilder statement = new StringBuilder("login .");
    for (String part : accountPath(request, name.strip())) {
      String field = "part" + client.values.size();
      client.values.put(field, new Text(part));
      statement.append(" @").append(field);
    }
    client.values.put("password", new Text(password));
    Session session = request.database().remoteSession(Stored.ANYONE, request.site());
    session.execute(Source.of(statement + " @password"), client);
    return session;
  }

  /** The names from the site down to the account. The site's own name or host may come first. */
  private static List<String> accountPath(SiteRequest request, String name) {
    Snapshot snapshot = request.snapshot();
    Entry direct = snapshot.graph().identifier(request.site(), new Name(Words.composed(name)));
    if (direct != null && snapshot.community().account(direct.term()) != null) {
      return List.of(name);
    }
    // Where there are slashes, only they separate names, so that a name can contain spaces.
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
                || parts.get(0).equalsIgnoreCase(request.http().addresses().host())
                || parts.get(0).equalsIgnoreCase(siteName(request)));
    return fromSite ? parts.subList(1, parts.size()) : parts;
  }

  public static String siteName(SiteRequest request) {
    return request.site().minus() instanceof Name name
        ? name.text()
        : request.http().addresses().host();
  }

  @Override
  public @Nullable Constant field(String name) {
    return values.get(name);
  }

  @Override
  public Stored site() {
    return request.site();
  }

  @Override
  public void beforeLogin(LoginTarget target) {
    attempts.requireAllowed(target);
  }

  @Override
  public void afterLogin(LoginTarget target, boolean succeeded) {
    attempts.recordOutcome(target, succeeded);
  }

  @Override
  public Requester requester() {
    return request.requester(Stored.ANYONE);
  }
}
