package org.froglingo.syntax;

import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Position;

/** The part of a source that an expression was read from. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  /** Whether it starts with a parenthesis. It does not copy the text, which may be long. */
  public boolean isParenthesized() {
    return source.text().startsWith("(", start);
  }

  public Position position() {
    return source.position(start);
  }

  public FrogException error(String message) {
    return Fault.SYNTAX.of(message).at(position());
  }

  @Override
  public String toString() {
    return text();
  }
}
