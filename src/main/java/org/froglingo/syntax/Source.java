package org.froglingo.syntax;

import org.froglingo.term.Position;

/** Text to parse, and where in its file it starts. */
public record Source(String text, Position start) {
  public static Source of(String text) {
    return new Source(text, Position.START);
  }

  /** The position of an offset; CR, LF and CRLF each end a line. */
  public Position position(int offset) {
    int line = start.line();
    int column = start.column();
    for (int i = 0; i < offset; i++) {
      char c = text.charAt(i);
      if (c == '\r' || (c == '\n' && (i == 0 || text.charAt(i - 1) != '\r'))) {
        line++;
        column = 1;
      } else if (c != '\n' && !Character.isLowSurrogate(c)) {
        column++;
      }
    }
    return new Position(start.file(), line, column);
  }
}
