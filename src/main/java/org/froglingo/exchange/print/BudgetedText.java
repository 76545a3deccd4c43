package org.froglingo.exchange.print;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.FileNames;

/** Collects a command's output in memory, and charges each character to the statement's budget. */
public final class BudgetedText implements Appendable {
  /** One growing buffer would take up to three times the memory of its text. */
  private static final int PIECE_LENGTH = 1 << 15;

  private final Budget budget;
  private final List<String> pieces = new ArrayList<>();
  private final StringBuilder piece = new StringBuilder();
  private long length;

  /** One character beyond Latin-1 makes Java keep two bytes for each of a string's. */
  private boolean wide;

  public BudgetedText(Budget budget) {
    this.budget = budget;
  }

  static String collect(Frame frame, LazyFileWriter.TextSource textSource) {
    BudgetedText out = new BudgetedText(frame.budget());
    try {
      textSource.writeTo(out);
    } catch (IOException e) {
      throw FileNames.ioFailure("read", "a stored file", e);
    }
    return out.text();
  }

  public String text() {
    endPiece();
    return String.join("", pieces);
  }

  private void endPiece() {
    length += piece.length();
    if (wide || piece.chars().anyMatch(c -> c > 0xFF)) {
      budget.countBytes(wide ? piece.length() : length);
      wide = true;
    }
    pieces.add(piece.toString());
    piece.setLength(0);
  }

  @Override
  public Appendable append(CharSequence more) {
    return append(more, 0, more.length());
  }

  @Override
  public Appendable append(CharSequence more, int start, int end) {
    budget.countBytes(end - start);
    for (int at = start; at < end; at += PIECE_LENGTH) {
      if (piece.append(more, at, Math.min(end, at + PIECE_LENGTH)).length() >= PIECE_LENGTH) {
        endPiece();
      }
    }
    return this;
  }

  @Override
  public Appendable append(char c) {
    return append(String.valueOf(c));
  }
}
