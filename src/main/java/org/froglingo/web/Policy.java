package org.froglingo.web;

import java.time.Duration;
import org.froglingo.engine.Settings;
import org.froglingo.term.Limits;
import org.froglingo.term.Name;
import org.jspecify.annotations.Nullable;

/** The settings of the web server, read once so that a wrong one stops the start. */
record Policy(
    @Nullable Name defaultSite,
    Proxies proxies,
    Duration signIn,
    long cacheSeconds,
    long formBytes,
    long fields,
    long uploadBytes,
    long parts,
    long pace,
    long pauseMillis,
    long requests,
    long bufferBytes,
    Limits limits) {
  static Policy of(Settings settings) {
    return new Policy(
        settings.text("default.site").map(Name::new).orElse(null),
        Proxies.of(settings.text("proxy").orElse("")),
        Duration.ofDays(Math.max(1, Math.min(3650, settings.amount("login.days", 30)))),
        settings.amount("cache.seconds", 0),
        Math.min(1 << 30, settings.amount("limit.form", 2 << 20)),
        settings.amount("limit.fields", 10_000),
        settings.amount("limit.upload", 100 << 20),
        settings.amount("limit.parts", 100),
        settings.amount("limit.pace", 2 << 10),
        settings.amount("limit.pause", 20_000),
        settings.amount("limit.requests", 160),
        settings.amount("limit.buffers", Runtime.getRuntime().maxMemory() / 4),
        settings.limits());
  }
}
