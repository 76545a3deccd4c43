package org.froglingo.data;

import java.util.function.Consumer;

/** Collects a text piece by piece. A meter hears of each piece first, and may throw to stop. */
public final class MeteredText implements Consumer<String> {
  /** Is told the length of the text so far, and that of the next piece. */
  public interface PieceMeter {
    void admit(long kept, long more);
  }

  private final StringBuilder text = new StringBuilder();
  private final PieceMeter meter;

  public MeteredText(PieceMeter meter) {
    this.meter = meter;
  }

  @Override
  public void accept(String piece) {
    meter.admit(text.length(), piece.length());
    text.append(piece);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
