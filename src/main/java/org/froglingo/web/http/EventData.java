package org.froglingo.web.http;

/** The data of a server-sent event, in which each line starts with the field's name. */
public final class EventData {
  private static final String FIELD = "data: ";

  private EventData() {}

  /** A text as the lines of an event, without the last line break. */
  public static String lines(String text) {
    return FIELD + text.replace("\r\n", "\n").replace('\r', '\n').replace("\n", "\n" + FIELD);
  }

  /** The most bytes that {@link #lines} adds for the line breaks in a piece of UTF-8. */
  public static long addedBytes(byte[] piece) {
    long added = 0;
    for (byte one : piece) {
      added += one == '\n' || one == '\r' ? FIELD.length() : 0;
    }
    return added;
  }
}
