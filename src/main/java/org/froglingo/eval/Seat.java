package org.froglingo.eval;

import org.froglingo.term.Stored;

/** Who a session is and where it stands. */
public record Seat(Stored account, Stored stand) {
  public static Seat at(Stored account) {
    return new Seat(account, account);
  }
}
