package org.froglingo.exchange.table.json;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;

/**
 * Passes JSON on as it is written. Half of a surrogate pair has no UTF-8 form, so it is escaped.
 */
final class SurrogateEscaper extends Writer {
  private final Appendable out;

  /** A first half that ended the last piece. JSON never ends in one, since a quote follows. */
  private String pending = "";

  SurrogateEscaper(Appendable out) {
    this.out = out;
  }

  @Override
  public void write(char[] characters, int offset, int length) throws IOException {
    String text = pending + new String(characters, offset, length);
    int end = text.length();
    if (end > 0 && Character.isHighSurrogate(text.charAt(end - 1))) {
      end--;
    }
    pending = text.substring(end);
    int from = 0;
    for (int i = 0; i < end; i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        out.append(text, from, i).append("\\u").append(HexFormat.of().toHexDigits(text.charAt(i)));
        from = i + 1;
      }
    }
    out.append(text, from, end);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
