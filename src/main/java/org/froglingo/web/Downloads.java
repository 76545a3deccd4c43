package org.froglingo.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.froglingo.engine.Result;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;

/** Sends a stored file, with validators, ranges and compression. */
final class Downloads {
  /** What the store keeps in memory of a file that is going out. */
  private static final long BUFFER_BYTES = 512 << 10;

  private final Visit visit;
  private final HttpServletResponse response;
  private final Binary file;
  private final String type;

  private Downloads(Visit visit, Result.File result) {
    this.visit = visit;
    this.response = visit.response;
    this.file = result.file();
    this.type = result.live() ? file.type() : Inert.confine(visit, file.name(), file.type());
  }

  static void send(Visit visit, Result.File result) throws IOException {
    new Downloads(visit, result).send();
  }

  /** Sends all of a file as the body of an error. */
  static void send(Visit visit, int status, Result.File result) throws IOException {
    new Downloads(visit, result).transfer(status, new Range(0, result.file().size()), false);
  }

  private void send() throws IOException {
    Range whole = new Range(0, file.size());
    // The answer to a write is always sent: "not modified" would read as if nothing was done.
    if (visit.isPost() || visit.consent.wasGiven()) {
      transfer(200, whole, false);
      return;
    }
    String ranges = visit.header("Range");
    boolean packable = file.size() >= Gzip.SMALLEST && Gzip.suits(type);
    boolean packed = packable && ranges == null && Accept.gzip(visit.request);
    String tag = "\"" + file.digest().substring(0, 32) + (packed ? "-gzip\"" : "\"");
    response.setHeader("ETag", tag);
    response.setDateHeader("Last-Modified", file.modified() * 1000);
    response.setHeader("Accept-Ranges", "bytes");
    if (packable) {
      response.setHeader("Vary", "Accept-Encoding");
    }
    Range range =
        ranges != null && isSameAs("If-Range", tag) ? Range.of(ranges, file.size()) : null;
    if (hasChanged(tag)) {
      Reply.send(visit, 412, Reply.TEXT, "The file has changed.\n");
    } else if (isKnown(tag)) {
      Reply.begin(visit, 304, caching(200));
    } else if (range == null) {
      transfer(200, whole, packed);
    } else if (range.length() == 0) {
      response.setHeader("Content-Range", "bytes */" + file.size());
      Reply.send(visit, 416, Reply.TEXT, "The range lies past the end of the file.\n");
    } else {
      long last = range.start() + range.length() - 1;
      response.setHeader(
          "Content-Range", "bytes " + range.start() + "-" + last + "/" + file.size());
      transfer(206, range, false);
    }
  }

  private boolean hasChanged(String tag) {
    String tags = visit.header("If-Match");
    long since = seconds("If-Unmodified-Since");
    return tags != null
        ? !tags.equals("*") && !tags.contains(tag)
        : since >= 0 && file.modified() > since;
  }

  private boolean isKnown(String tag) {
    String tags = visit.header("If-None-Match");
    long since = tags == null ? seconds("If-Modified-Since") : -1;
    return tags != null
        ? tags.equals("*") || tags.contains(tag)
        : since >= 0 && file.modified() <= since;
  }

  private boolean isSameAs(String header, String tag) {
    String validator = visit.header(header);
    return validator == null || validator.equals(tag) || seconds(header) == file.modified();
  }

  /** Negative if the header is absent or no date. */
  private long seconds(String header) {
    try {
      return Math.floorDiv(visit.request.getDateHeader(header), 1000);
    } catch (IllegalArgumentException e) {
      return -1;
    }
  }

  private String caching(int status) {
    long seconds = status < 400 ? visit.policy.cacheSeconds() : 0;
    if (visit.consent.wasGiven()) {
      return "private, no-store";
    }
    return visit.isPersonal()
        ? "private, no-cache"
        : seconds > 0 ? "max-age=" + seconds : "no-cache";
  }

  private void transfer(int status, Range range, boolean packed) throws IOException {
    if (file.size() <= SmallFiles.LARGEST) {
      SmallFiles.Content content = visit.front.smallFiles.get(file);
      byte[] bytes = packed ? content.packed() : content.plain();
      int length = packed ? bytes.length : (int) range.length();
      begin(status, content.isUtf8(), packed, length);
      response.getOutputStream().write(bytes, (int) range.start(), length);
      return;
    }
    visit.useMemory(BUFFER_BYTES);
    boolean utf8 = type.startsWith("text/") && visit.front.smallFiles.startsAsUtf8(file);
    try (InputStream in = visit.front.smallFiles.open(file, range.start())) {
      begin(status, utf8, packed, packed ? -1 : range.length());
      if (visit.request.getMethod().equals("HEAD")) {
        response.flushBuffer();
      } else if (packed) {
        copyPacked(in);
      } else {
        copy(in, range.length(), response.getOutputStream());
      }
    }
  }

  /** If the store fails midway, the stream is left unfinished, so that the client can tell. */
  private void copyPacked(InputStream in) throws IOException {
    Gzip out = new Gzip(response.getOutputStream());
    try {
      copy(in, file.size(), out);
      out.finish();
    } finally {
      out.release();
    }
  }

  private void begin(int status, boolean utf8, boolean packed, long length) {
    Reply.begin(visit, status, caching(status));
    // A label would override the one in a file that is in another encoding.
    response.setContentType(utf8 && type.startsWith("text/") ? type + ";charset=UTF-8" : type);
    if (packed) {
      response.setHeader("Content-Encoding", "gzip");
    }
    if (length >= 0) {
      response.setContentLengthLong(length);
    }
  }

  private static void copy(InputStream in, long length, OutputStream out) throws IOException {
    byte[] buffer = new byte[64 << 10];
    for (long left = length; left > 0; ) {
      int got;
      try {
        got = in.read(buffer, 0, (int) Math.min(buffer.length, left));
      } catch (IOException e) {
        throw SmallFiles.unreadable(e);
      }
      if (got < 0) {
        throw Fault.STORE.of("A file's content ends before its size.");
      }
      out.write(buffer, 0, got);
      left -= got;
    }
  }
}
