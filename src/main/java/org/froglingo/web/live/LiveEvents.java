package org.froglingo.web.live;

import java.nio.charset.StandardCharsets;
import org.froglingo.web.http.EventData;
import org.froglingo.web.replay.RecordedAnswer;
import org.jspecify.annotations.Nullable;

/** Writes answers as server-sent events. */
final class LiveEvents {
  private LiveEvents() {}

  /** Whether an answer can be an event: a success whose body is text, and no stream already. */
  static boolean canCarry(RecordedAnswer answer) {
    String type = answer.type();
    return answer.status() == 200
        && (type.startsWith("text/") || type.contains("json") || type.contains("xml"))
        && !type.startsWith("text/event-stream");
  }

  /**
   * The field {@code type}, which an EventSource ignores, tells a script whether it has a page. One
   * that the site did not write counts as plain text, so that it never enters a page of the site.
   */
  static byte[] of(@Nullable RecordedAnswer answer) {
    if (answer == null || !canCarry(answer)) {
      int status = answer == null || answer.status() == 200 ? 406 : answer.status();
      return ("event: failure\ndata: " + status + "\n\n").getBytes(StandardCharsets.UTF_8);
    }
    boolean inert = answer.header("Content-Security-Policy").startsWith("sandbox");
    String type = inert ? "text/plain" : answer.type().split("[;\\s]", 2)[0];
    String text = new String(answer.body(), StandardCharsets.UTF_8);
    return ("type: " + type + "\n" + EventData.lines(text) + "\n\n")
        .getBytes(StandardCharsets.UTF_8);
  }
}
