package org.froglingo.web.request;

import org.froglingo.engine.Database;
import org.froglingo.share.SharedCapacity;
import org.froglingo.web.http.PercentEncoding;
import org.froglingo.web.http.WebSettings;

/**
 * What all requests to one open database share. Thread-safe.
 *
 * @param contextPath where the application is mounted, percent-encoded: empty, or a slash and a
 *     name
 * @param buffers the bytes that bodies and responses in transit may take (setting limit.buffers)
 */
public record WebContext(
    Database database,
    WebSettings settings,
    String contextPath,
    SharedCapacity buffers,
    AnonymousWriteThrottle anonymousWrites,
    ReadYourWrites readYourWrites) {
  public static WebContext of(Database database, String contextPath) {
    WebSettings settings = WebSettings.of(database.settings());
    return new WebContext(
        database,
        settings,
        PercentEncoding.encodeReference(contextPath),
        database.services().buffers(),
        new AnonymousWriteThrottle(settings.anonymousWrites(), () -> System.nanoTime() / 1_000_000),
        new ReadYourWrites(database));
  }
}
