package org.froglingo.eval.outside;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.froglingo.data.Compound;
import org.froglingo.data.JsonValueReader;
import org.froglingo.data.RecordValue;
import org.froglingo.eval.Client;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.StatementContext;
import org.froglingo.eval.Values;
import org.froglingo.eval.attempt.SentRequests;
import org.froglingo.eval.builtin.BuiltinArguments;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.outbound.http.OutboundRequest;
import org.froglingo.outbound.http.OutboundResponse;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Int;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.cost.LetterCase;
import org.jspecify.annotations.Nullable;

/** The built-in {@code fetch}: from a record to a request, and from its answer to a record. */
final class FetchCall {
  private static final List<String> MEMBERS = List.of("url", "method", "headers", "body");
  private static final String FORM = "application/x-www-form-urlencoded";

  private FetchCall() {}

  static Value run(BuiltinArguments in) {
    Frame frame = in.frame();
    Execution execution = frame.execution;
    Stored site = SiteCodeCheck.siteFor(frame, "fetch");
    OutboundRequest request = request(frame, in.record(0));
    if (execution.calls.inCondition() || frame.budget().strangerDepth() > 0) {
      throw Fault.FAILED.of("Nothing may be fetched in a condition.");
    } else if (execution.hasWritten()) {
      throw Fault.FAILED.of(
          "A fetch must come before the statement's first write. Move it up, or put it in a job with later.");
    } else if (!request.isSafe()) {
      execution.requireConsent();
    }
    SentRequests sent = execution.context.sentRequests();
    int number = execution.nextRequestNumber();
    if (number == sent.count()) {
      long most = execution.context.outside().fetchCount();
      if (number >= most) {
        throw Fault.LIMIT.of(
            "Over the limit on fetches in one statement: " + most + " (setting fetch.count).");
      }
      execution.context.waitOutside(execution.locked, () -> send(execution.context, site, request));
    }
    return answer(frame, sent.outcome(number, request));
  }

  private static void send(StatementContext context, Stored site, OutboundRequest request) {
    Client client = context.client;
    OutsideWorld outside = context.outside();
    SentRequests sent = context.sentRequests();
    long millis = outside.fetchMillis() - sent.waitedMillis();
    client.beforeFetch();
    // Both are kept while the statement waits for later fetches, when it has no permit for memory.
    context.holdBuffer(bytes(request.headers(), Objects.requireNonNullElse(request.body(), "")));
    sent.record(
        request,
        () -> {
          OutboundResponse response =
              client.holdsServerThread()
                  ? outside.sendFor(site, request, millis, client::isStopped)
                  : outside.send(request, millis, client::isStopped);
          context.holdBuffer(bytes(response.headers(), response.text()));
          return response;
        });
  }

  private static long bytes(Map<String, String> headers, String body) {
    long bytes = (body.chars().anyMatch(c -> c > 0xFF) ? 2L : 1L) * body.length();
    for (Map.Entry<String, String> header : headers.entrySet()) {
      bytes += header.getKey().length() + header.getValue().length();
    }
    return bytes;
  }

  private static OutboundRequest request(Frame frame, RecordValue given) {
    SiteCodeCheck.requireKnown("fetch", given, MEMBERS);
    frame.budget().countBytes(given.weight());
    Map<String, String> headers = new HashMap<>();
    if (given.get("headers") instanceof RecordValue named) {
      texts(frame, named).forEach((name, value) -> headers.put(LetterCase.lower(name), value));
    } else if (given.get("headers") != Special.NULL) {
      throw Fault.FAILED.of("The member headers of fetch is a record.");
    }
    String body = body(frame, given, headers);
    String method =
        Objects.requireNonNullElse(
            SiteCodeCheck.text("fetch", given, "method"), body == null ? "GET" : "POST");
    String url = Objects.requireNonNullElse(SiteCodeCheck.text("fetch", given, "url"), "");
    return new OutboundRequest(
        LetterCase.upper(method), OutboundRequest.parseUrl(url), headers, body);
  }

  /** The body's text. It adds the type to the headers, unless they have one. */
  private static @Nullable String body(
      Frame frame, RecordValue given, Map<String, String> headers) {
    if (given.get("body") instanceof RecordValue fields
        && headers.getOrDefault("content-type", "").startsWith(FORM)) {
      return texts(frame, fields).entrySet().stream()
          .map(field -> encoded(field.getKey()) + "=" + encoded(field.getValue()))
          .collect(Collectors.joining("&"));
    } else if (given.get("body") instanceof Compound data) {
      headers.putIfAbsent("content-type", "application/json");
      return Compounds.json(frame, data);
    }
    String text = SiteCodeCheck.text("fetch", given, "body");
    if (text != null) {
      headers.putIfAbsent("content-type", "text/plain; charset=utf-8");
    }
    return text;
  }

  private static Map<String, String> texts(Frame frame, RecordValue record) {
    Map<String, String> texts = new LinkedHashMap<>();
    record
        .members()
        .forEach(
            (name, value) -> {
              if (value != Special.NULL) {
                texts.put(name, Values.text(frame, value));
              }
            });
    return texts;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private static Value answer(Frame frame, OutboundResponse response) {
    Map<String, Value> headers = new TreeMap<>();
    response
        .headers()
        .forEach((name, value) -> headers.put(name, frame.budget().countedText(value)));
    Map<String, Value> members = new LinkedHashMap<>();
    members.put("status", Int.of(response.status()));
    members.put("headers", Compounds.record(frame, headers));
    members.put("text", frame.budget().countedText(response.text()));
    members.put("body", response.isJson() ? json(frame, response.text()) : Special.NULL);
    return Compounds.record(frame, members);
  }

  /** Null if it is not JSON after all, so that a rule can still see the status and the text. */
  private static Value json(Frame frame, String text) {
    try {
      return JsonValueReader.read(text, frame.budget().limits(), frame.budget()::countBytes);
    } catch (FrogException failure) {
      if (!failure.fault().isCatchable()) {
        throw failure;
      }
      return Special.NULL;
    }
  }
}
