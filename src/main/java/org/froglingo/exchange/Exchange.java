package org.froglingo.exchange;

import org.froglingo.eval.Frame;
import org.froglingo.eval.Transfers;
import org.froglingo.store.Contents;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** The load, print and ls of one session. */
public record Exchange(Contents contents, @Nullable Disk disk) implements Transfers {
  @Override
  public Value print(Frame frame, Value target, @Nullable String path, String format) {
    throw unknown(format);
  }

  @Override
  public Value list(Frame frame, Value target) {
    throw unknown("");
  }

  @Override
  public Value load(Frame frame, String path, String format) {
    throw unknown(format);
  }

  @Override
  public Value load(Frame frame, @Nullable Stored under, Binary file, String format) {
    throw unknown(format);
  }

  private static FrogException unknown(String format) {
    return Fault.FAILED.of("There is no format '" + format + "'.");
  }
}
