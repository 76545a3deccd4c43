package org.froglingo.web.console;

import java.util.function.Consumer;

/** Takes the start of a text that is written in pieces, and stops the writing there. */
final class TextStart {
  private static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Full() {
      super(null, null, false, false);
    }
  }

  private TextStart() {}

  /** Gives up to one character more than {@code most}, which tells that the text goes on. */
  static String of(int most, Consumer<Consumer<String>> writer) {
    StringBuilder start = new StringBuilder();
    try {
      writer.accept(
          piece -> {
            start.append(piece, 0, Math.min(piece.length(), most + 1 - start.length()));
            if (start.length() > most) {
              throw new Full();
            }
          });
      return start.toString();
    } catch (Full full) {
      return start.toString();
    }
  }
}
