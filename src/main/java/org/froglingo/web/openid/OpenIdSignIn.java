package org.froglingo.web.openid;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.froglingo.access.Community;
import org.froglingo.access.Secrets;
import org.froglingo.data.RecordValue;
import org.froglingo.engine.Result;
import org.froglingo.eval.Client;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.share.Requester;
import org.froglingo.site.OpenIdProvider;
import org.froglingo.site.SiteOption;
import org.froglingo.site.SiteOptions;
import org.froglingo.syntax.Source;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.web.http.Cookies;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.http.PercentEncoding;
import org.froglingo.web.request.SiteRequest;
import org.froglingo.web.response.SiteExchange;
import org.jspecify.annotations.Nullable;

/**
 * Serves /_frog/openid/NAME, which sends the browser to that provider, and /_frog/openid/NAME/back,
 * where it returns. There the site's rule turns the verified identity into an account.
 */
public final class OpenIdSignIn {
  private static final String COOKIE = "frog_openid";
  private static final Duration TIME_AT_PROVIDER = Duration.ofMinutes(15);

  private final SiteExchange exchange;
  private final SiteRequest request;
  private final SiteOptions options;
  private final Cookies cookies;

  public OpenIdSignIn(SiteExchange exchange) {
    this.exchange = exchange;
    this.request = exchange.request();
    this.options = SiteOptions.of(request.database().snapshot(), request.site());
    this.cookies = request.http().cookies();
  }

  /** The segments are those after /_frog/openid/, and {@code next} is a path of this site. */
  public void serve(List<String> segments, String next) throws IOException {
    OpenIdProvider provider = options.get(SiteOption.OPENID).orElse(Map.of()).get(segments.get(0));
    if (provider != null && segments.size() == 1) {
      leave(provider, next);
    } else if (provider != null && segments.equals(List.of(provider.name(), "back"))) {
      comeBack(provider);
    } else {
      throw HttpError.notFound();
    }
  }

  private void leave(OpenIdProvider provider, String next) throws IOException {
    String start = startOf(provider);
    // The browser returns to that host, and would not bring a cookie that an alias had set. The
    // field prevents a loop behind a proxy that changes the host.
    if (!URI.create(start).getHost().equalsIgnoreCase(request.http().addresses().host())
        && field("moved").isEmpty()) {
      sendTo(start + "?moved=1&next=" + PercentEncoding.encodeValue(next));
      return;
    }
    SignInAttempt attempt = new SignInAttempt(provider.name(), Secrets.token());
    URI address = talkTo(provider, client -> client.signInAddress(attempt));
    cookies.set(
        COOKIE, attempt.secret() + ":" + PercentEncoding.encodeValue(next), TIME_AT_PROVIDER);
    sendTo(address.toASCIIString());
  }

  private void sendTo(String address) throws IOException {
    exchange.response().setHeader("Location", address);
    exchange.response().begin(303, "no-store");
  }

  private void comeBack(OpenIdProvider provider) throws IOException {
    String cookie = cookies.get(COOKIE);
    String[] parts = cookie == null ? new String[0] : cookie.split(":", 2);
    SignInAttempt attempt = parts.length == 2 ? new SignInAttempt(provider.name(), parts[0]) : null;
    if (attempt == null || !attempt.hasState(field("state"))) {
      throw Fault.LOGIN.of(
          "This sign-in was not begun in this browser, or has run out. Try again.");
    }
    cookies.set(COOKIE, "", Duration.ZERO);
    if (field("code").isBlank()) {
      // The provider's own words are not shown, since they come through the address.
      throw Fault.LOGIN.of("Signing in with " + provider.name() + " was cancelled or refused.");
    }
    RecordValue identity = talkTo(provider, client -> client.identity(attempt, field("code")));
    exchange.login().signInAs(accountOf(provider, identity));
    String next = PercentEncoding.decode(parts[1], 0, parts[1].length(), false);
    exchange.response().redirect(303, next != null && next.matches("/[^/\\\\].*") ? next : "/");
  }

  /** Asks the site's rule. It may give only an account under the site, never the site's own. */
  private Stored accountOf(OpenIdProvider provider, RecordValue identity) {
    Stored site = request.site();
    Result result;
    try {
      result =
          request
              .database()
              .remoteSession(site, site)
              .execute(
                  Source.of("`" + provider.rule() + "` @identity"),
                  new RuleClient(request, identity));
    } catch (FrogException failure) {
      // As for a service, the message may quote the site's data. frog.log has it.
      throw failure.fault() == Fault.AUTHORED || !failure.fault().isCatchable()
          ? failure
          : Fault.FAILED.of("The service failed.");
    }
    Community community = request.database().snapshot().community();
    if (result instanceof Result.Single single
        && single.term() instanceof Stored account
        && account.within(site)
        && !account.equals(site)
        && community.isActive(account)) {
      return account;
    }
    throw Fault.LOGIN.of("This site has no account for you.");
  }

  /** The rule runs with the site's rights, but within the shares and limits of its visitor. */
  private record RuleClient(SiteRequest from, RecordValue identity) implements Client {
    @Override
    public @Nullable Value field(String name) {
      return identity;
    }

    @Override
    public Stored site() {
      return from.site();
    }

    @Override
    public void beforeWrite() {
      from.admitAnonymousWrite();
    }

    @Override
    public Requester requester() {
      return from.requester(Stored.ANYONE);
    }
  }

  /** Where a sign-in begins, on the host of the site's option url. */
  private String startOf(OpenIdProvider provider) {
    String url =
        options
            .get(SiteOption.URL)
            .orElseThrow(
                () -> Fault.FAILED.of("Signing in with a provider needs the site's option url."));
    return url + "/_frog/openid/" + provider.name();
  }

  private <T> T talkTo(OpenIdProvider provider, Function<ProviderClient, T> work) {
    OutsideWorld outside = request.database().services().outside();
    try (ProviderSender sender = new ProviderSender(request)) {
      return work.apply(
          new ProviderClient(
              provider,
              outside.secret(request.site(), provider.name()).orElse(null),
              URI.create(startOf(provider) + "/back"),
              outside.documents(),
              sender::send));
    }
  }

  private String field(String name) {
    return request.fields().get(name) instanceof Text text ? text.value() : "";
  }
}
