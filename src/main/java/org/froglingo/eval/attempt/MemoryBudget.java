package org.froglingo.eval.attempt;

import java.math.BigDecimal;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Limits.Meter;
import org.froglingo.term.Notation;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Cost;

/**
 * Counts the rows and the memory of one attempt at a statement against the limits, and makes room
 * for them. Its subclass counts the steps, which whatever takes memory also takes.
 */
public abstract class MemoryBudget implements Meter {
  private static final long HEAVY_BYTES = 4 << 20;

  /** Every request may build this much at the same time. More comes from memory that they share. */
  private static final long FREE_BYTES = 256 << 10;

  private static final long ROW_BYTES = 48;

  /** A value up to this size is paid for by the row, the item or the call that holds it. */
  private static final long SMALL_BYTES = 128;

  private static final int SHORT_TEXT = 1 << 14;

  /** What has been counted at one moment. */
  protected record Counts(long rows, long built, long sourceBytes, long held) {
    public static final Counts NONE = new Counts(0, 0, 0, 0);
  }

  private final Limits limits;
  private long rows;
  private long built;
  private long sourceBytes;
  private long held;

  protected MemoryBudget(Limits limits) {
    this.limits = limits;
  }

  public abstract void stepForSize(long size);

  public abstract boolean isOnAllowance();

  /** Takes up to this total from the memory that requests share; false if there is too little. */
  protected abstract boolean reserveLightBytes(long bytes);

  protected abstract void acquireHeavyPermit();

  /** Counts rows and bytes from zero, for another account's work. Gives the counts to restore. */
  protected Counts countMemoryApart() {
    Counts outer = new Counts(rows, built, sourceBytes, held);
    rows = built = held = 0;
    return outer;
  }

  protected void restoreMemory(Counts counts) {
    rows = counts.rows();
    built = counts.built();
    sourceBytes = counts.sourceBytes();
    held = counts.held();
  }

  /** Fails if an amount is over its limit. */
  public void require(Limit limit, long amount) {
    limits.check(limit, amount);
  }

  /** Counts a row that was found, or a term that was written. */
  public void countRow(int cells) {
    require(Limit.ROWS, ++rows);
    countBytes(ROW_BYTES + 8L * cells);
  }

  /** Counts memory that is about to be used for a value. */
  public void countBytes(long bytes) {
    stepForSize(bytes); // First, so that work on an allowance ends before it asks for a permit.
    built += bytes;
    if (built > HEAVY_BYTES) {
      require(Limit.BUILT, built);
    }
    makeRoom(built);
  }

  /** Counts a new value that is mostly small, but of which a program could keep many large ones. */
  public void countIfLarge(long bytes) {
    if (bytes > SMALL_BYTES) {
      countBytes(bytes - SMALL_BYTES);
    }
  }

  /** As {@link #countIfLarge}, for an array of so many values. */
  public void countArray(int length) {
    countIfLarge((long) Integer.BYTES * length);
  }

  /**
   * Counts memory that a step of a search keeps while it tests its candidates, since a test may
   * recurse. It is counted apart from what is built, and only until {@link #releaseHeld}.
   */
  public void hold(long bytes) {
    held += bytes;
    if (held > FREE_BYTES) {
      require(Limit.BUILT, held);
      makeRoomFor(held);
    }
  }

  public long held() {
    return held;
  }

  /** Gives back all that was held since {@link #held} had this value. */
  public void releaseHeld(long mark) {
    held = mark;
  }

  private void makeRoom(long bytes) {
    if (bytes > FREE_BYTES && (bytes > HEAVY_BYTES || !reserveLightBytes(bytes - FREE_BYTES))) {
      acquireHeavyPermit();
    }
  }

  /** Makes sure that there is room for memory which is needed only briefly, or counted later. */
  public void reserveBytes(long bytes) {
    countBytes(bytes);
    releaseBytes(bytes);
  }

  /** Gives back counted memory that is garbage now. */
  public void releaseBytes(long bytes) {
    built -= bytes;
  }

  /** Makes sure that there is room to print a long string in quotes. Other values need none. */
  public void reserveToQuote(Value value) {
    if (value instanceof Text text && text.value().length() > SHORT_TEXT) {
      // One character beyond Latin-1 makes Java keep two bytes for each of a string's.
      boolean wide = text.value().chars().anyMatch(c -> c > 0xFF);
      reserveBytes((wide ? 2 : 1) * Notation.quotedLength(text.value()));
    }
  }

  @Override
  public void countSource(long bytes) {
    sourceBytes += bytes;
    countBytes(bytes);
  }

  /** The bytes now counted for syntax trees and compiled code. */
  public long sourceBytes() {
    return sourceBytes;
  }

  /**
   * Gives back the memory of all that was parsed and compiled since {@link #sourceBytes} had this
   * value. A long script would otherwise be refused for statements that are garbage by now.
   */
  public void releaseSource(long mark) {
    built -= sourceBytes - mark;
    sourceBytes = mark;
  }

  /** Call before making a string that may be long. It waits, if need be, until there is room. */
  public void checkLength(long characters) {
    require(Limit.STRING, characters);
    makeRoomFor(characters);
  }

  /**
   * Waits, if need be, for room that is needed briefly and is bounded in another way. Another
   * account's work must not make the statement wait; its steps bound what it takes.
   */
  public void makeRoomFor(long bytes) {
    if (!isOnAllowance()) {
      makeRoom(bytes);
    }
  }

  public Text countedText(String built) {
    checkLength(built.length());
    countBytes(built.length());
    return new Text(built);
  }

  /** Fails if a number has too many digits, and charges for a long one. */
  public void checkDigits(BigDecimal number) {
    long digits = number.precision();
    long scale = number.scale();
    require(Limit.DIGITS, Math.max(digits - Math.min(0, scale), scale));
    if (digits > 18) {
      countBytes(digits / 2);
      stepMany(Cost.of(number));
    }
  }
}
