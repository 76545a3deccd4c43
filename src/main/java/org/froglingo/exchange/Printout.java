package org.froglingo.exchange;

import java.io.IOException;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;

/** Collects what a command shows, within the statement's budget. */
public final class Printout implements Appendable {
  private final Budget budget;
  private final StringBuilder text = new StringBuilder();

  public Printout(Budget budget) {
    this.budget = budget;
  }

  static String of(Frame frame, TextFile.Content content) {
    Printout out = new Printout(frame.budget());
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw FileNames.failure("read", "a stored file", e);
    }
    return out.text();
  }

  public String text() {
    return text.toString();
  }

  @Override
  public Appendable append(CharSequence more) {
    return append(more, 0, more.length());
  }

  @Override
  public Appendable append(CharSequence more, int start, int end) {
    budget.build(end - start);
    text.append(more, start, end);
    return this;
  }

  @Override
  public Appendable append(char c) {
    budget.build(1);
    text.append(c);
    return this;
  }
}
