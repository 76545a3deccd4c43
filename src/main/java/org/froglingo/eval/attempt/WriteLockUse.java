package org.froglingo.eval.attempt;

import org.jspecify.annotations.Nullable;

/**
 * Lets a statement give up the write lock when all its writes have been undone. Otherwise a visitor
 * could call a service that writes and fails, and keep others waiting with work of their own. If
 * the statement then writes after all, it starts again and keeps the lock to its end.
 */
public final class WriteLockUse {
  private @Nullable Runnable unlock;
  private boolean allUndone;
  private boolean givenUp;
  private boolean strangersWrote;
  private boolean strangersBarred;
  private volatile boolean exempt;

  /** Starts an attempt that holds the lock. With a null {@code unlock} it never gives it up. */
  public void begin(@Nullable Runnable unlock) {
    this.unlock = unlock;
    allUndone = false;
    givenUp = false;
    exempt = false;
  }

  /** Call before work that must be able to end, however long others wait. */
  public void exemptFromLimit() {
    exempt = true;
  }

  /** Any thread may ask. */
  public boolean isExemptFromLimit() {
    return exempt;
  }

  public boolean isGivenUp() {
    return givenUp;
  }

  /** Call before each write. False if the attempt has given the lock up, and must start again. */
  public boolean admitsWrite() {
    allUndone = false;
    return !givenUp;
  }

  /** Call before each write by a stranger's rule that an untied search has come across. */
  public boolean admitsStrangersWrite() {
    strangersWrote = !strangersBarred;
    return strangersWrote;
  }

  /**
   * Call when an attempt with the lock has failed. True if strangers' rules wrote or asked to; the
   * statement should then run again, and their writes will fail.
   */
  public boolean barStrangers() {
    boolean wrote = strangersWrote;
    strangersBarred |= wrote;
    strangersWrote = false;
    return wrote;
  }

  public void noteAllUndone() {
    allUndone = true;
  }

  /** Call when others wait. Returns whether they now need not wait for this statement. */
  public boolean giveUpIfUnused() {
    if (allUndone && !givenUp && unlock != null) {
      givenUp = true;
      unlock.run();
    }
    return givenUp;
  }
}
