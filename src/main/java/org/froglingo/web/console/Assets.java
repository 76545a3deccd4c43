package org.froglingo.web.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.froglingo.access.Secrets;
import org.froglingo.web.Visit;
import org.jspecify.annotations.Nullable;

/** The console's own files, from the class path. Thread-safe. */
final class Assets {
  /** No dot starts a segment, so no path leaves the console's folder. */
  private static final Pattern PATH = Pattern.compile("([a-z0-9]+/){0,2}[a-z0-9][a-z0-9.-]*");

  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /** Nothing from elsewhere, nothing inline, and no string ever taken as markup or script. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private final Map<String, Asset> cache = new ConcurrentHashMap<>();

  private record Asset(String text, String tag) {}

  void sendPage(Visit visit) throws IOException {
    // A page of the site that opens the console gets no handle on its window, or its passwords.
    visit.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    visit.setHeader("X-Frame-Options", "DENY");
    send(
        visit,
        "text/html",
        Objects.requireNonNull(cache.computeIfAbsent("index.html", Assets::load)));
  }

  /** Sends a script, a style sheet or a picture; false if there is none of that path. */
  boolean send(Visit visit, String path) throws IOException {
    String type =
        PATH.matcher(path).matches() ? TYPES.get(path.substring(path.lastIndexOf('.') + 1)) : null;
    Asset asset = type == null ? null : cache.computeIfAbsent(path, Assets::load);
    if (type == null || asset == null) {
      return false;
    }
    send(visit, type, asset);
    return true;
  }

  private static void send(Visit visit, String type, Asset asset) throws IOException {
    visit.setHeader("Content-Security-Policy", POLICY);
    visit.setHeader("Cache-Control", "private, no-cache");
    visit.setHeader("ETag", asset.tag());
    boolean known = asset.tag().equals(visit.header("If-None-Match"));
    visit.send(
        known ? 304 : 200,
        type + ";charset=UTF-8",
        (known ? "" : asset.text()).getBytes(StandardCharsets.UTF_8));
  }

  private static @Nullable Asset load(String path) {
    try (InputStream in = Assets.class.getResourceAsStream(path)) {
      String text = in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text == null ? null : new Asset(text, "W/\"" + Secrets.digest(text) + '"');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
