package org.froglingo.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** Reads a request's body into its fields, by its media type. */
final class Forms {
  /** The bytes of a form, its text and its values are in memory together. */
  private static final int COPIES = 4;

  private static final int STEP = 16 << 10;

  private Forms() {}

  /** The media type of the body, in lower case and without parameters. */
  static String type(HttpServletRequest request) {
    String type = Objects.requireNonNullElse(request.getContentType(), "");
    int end = type.indexOf(';');
    return (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
  }

  /** The fields of the body come before those of the query. */
  static void read(Visit visit) throws IOException {
    if (visit.isPost()) {
      switch (type(visit.request)) {
        case "multipart/form-data" -> Uploads.read(visit);
        case "application/x-www-form-urlencoded" ->
            visit.fields.addEncoded(new String(whole(visit), StandardCharsets.ISO_8859_1));
        case "application/json" ->
            JsonBody.readFields(whole(visit), visit.fields, visit.policy.limits());
        default -> {
          if (visit.body.read() >= 0) {
            throw new Refusal(
                415,
                "media_type",
                "Post fields as application/x-www-form-urlencoded, multipart/form-data or"
                    + " application/json.");
          }
        }
      }
    }
    readQuery(visit);
  }

  static void readQuery(Visit visit) {
    String query = visit.route.query();
    if (query != null) {
      visit.fields.addEncoded(query);
    }
  }

  static byte[] whole(Visit visit) throws IOException {
    if (visit.request.getContentLengthLong() > visit.policy.formBytes()) {
      throw tooLarge(visit);
    }
    return text(visit, visit.body, visit.policy.formBytes());
  }

  /** Memory is taken as the bytes come, not as they are promised. */
  static byte[] text(Visit visit, InputStream in, long room) throws IOException {
    long promised = visit.request.getContentLengthLong();
    byte[] step = new byte[promised >= 0 && promised < STEP ? (int) promised + 1 : STEP];
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int got; (got = in.read(step)) >= 0; ) {
      if (text.size() + (long) got > room) {
        throw tooLarge(visit);
      }
      visit.useMemory((long) COPIES * got);
      text.write(step, 0, got);
    }
    return text.toByteArray();
  }

  private static Refusal tooLarge(Visit visit) {
    return Refusal.tooLarge("bytes in a form", visit.policy.formBytes(), "limit.form");
  }
}
