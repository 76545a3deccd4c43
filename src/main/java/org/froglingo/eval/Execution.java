package org.froglingo.eval;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.froglingo.access.Grant;
import org.froglingo.access.Rights;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.access.View;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** One attempt at one statement: its transaction, its budget and its effects on the session. */
public final class Execution implements Rights.Judge {
  /** Everything that a failed argument undoes. */
  record Savepoint(
      @Nullable Snapshot snapshot,
      Seat seat,
      boolean loggedIn,
      long writes,
      @Nullable Obligation obligation) {}

  final Request request;
  final Budget budget;
  final boolean locked;
  private final Transaction transaction;

  /** Who the session is, at the start. Most statements need no other view. */
  private final View firstView;

  /** A reader's last frame at its seat; only a write could turn the stand into a home. */
  private @Nullable Frame seatFrame;

  private @Nullable List<View> otherViews;
  private @Nullable IdentityHashMap<Object, Memo> memos;
  private long memosAt;

  Seat seat;
  boolean loggedIn;
  boolean quit;
  boolean pathsForbidden;
  long writes;
  long calls;
  int tokens;

  /** How many conditions are being evaluated; nothing may be written in one. */
  int conditions;

  /** While set, rules and variable cases give null: only stored keys and references count. */
  boolean keysOnly;

  @Nullable Obligation obligation;

  /** The failure that a rule last took as an argument: the value of {@code error}. */
  @Nullable FrogException taken;

  /** Something worked out once and kept until the next write. */
  public interface Memo {}

  /**
   * Starts an attempt.
   *
   * @param locked whether it holds the writer's lock
   * @param deep whether it runs on a thread with a deep stack
   */
  public Execution(Request request, Snapshot start, Seat seat, boolean locked, boolean deep) {
    this.request = request;
    this.transaction = new Transaction(start);
    this.budget = new Budget(request, locked, deep);
    this.seat = seat;
    this.locked = locked;
    this.firstView = new View(transaction, seat.account(), this);
  }

  /**
   * Makes a reader's attempt, which has ended, as good as a new one of the same client. Returns
   * false if the database has changed since.
   */
  @SuppressWarnings("ReferenceEquality") // A snapshot that is only equal is not worth finding out.
  public boolean renew(Snapshot current, Seat start) {
    if (locked
        || transaction.snapshot() != current
        || seat != start
        || !firstView.account().equals(start.account())) {
      return false;
    }
    request.renew();
    budget.renew();
    firstView.rights().forgetVerdicts();

    otherViews = null;
    memos = null;
    loggedIn = false;
    quit = false;
    pathsForbidden = false;
    calls = 0;
    tokens = 0;
    conditions = 0;
    keysOnly = false;
    taken = null;
    return true;
  }

  /** A frame for a statement typed at the session's seat. */
  @SuppressWarnings("ReferenceEquality") // A term that is only equal gets a frame of its own.
  public Frame frame() {
    Frame known = seatFrame;
    if (known != null && known.place == seat.stand() && known.view.account() == seat.account()) {
      return known;
    }
    Frame frame = Frame.typed(this, view(seat.account()), seat.stand());
    seatFrame = locked ? null : frame;
    return frame;
  }

  /** A frame as if typed by any account at any stand: for restoring what others wrote. */
  public Frame frameAs(Seat other) {
    return Frame.typed(this, view(other.account()), other.stand());
  }

  /** Keeps the rest of this statement off the disk: a deployed script is not the shell's user. */
  public void forbidPaths() {
    pathsForbidden = true;
  }

  public Seat seat() {
    return seat;
  }

  /** Whether the statement logged in or out. */
  public boolean changedLogin() {
    return loggedIn;
  }

  public boolean hasQuit() {
    return quit;
  }

  public Request request() {
    return request;
  }

  /** The state to commit. */
  public Snapshot snapshot() {
    return transaction.snapshot();
  }

  /** Ends an attempt that went on without some hashes; whatever it found counts for nothing. */
  public Retry retryWithHashes() {
    return new Retry(Retry.Need.HASHES);
  }

  public boolean isLocked() {
    return locked;
  }

  public View view(Stored account) {
    if (firstView.account().equals(account)) {
      return firstView;
    } else if (otherViews == null) {
      otherViews = new ArrayList<>(2);
    }
    for (View view : otherViews) {
      if (view.account().equals(account)) {
        return view;
      }
    }
    View view = new View(transaction, account, this);
    if (otherViews.size() >= 16) {
      otherViews.remove(8); // Keeps the search short; views hold nothing but caches.
    }
    otherViews.add(view);
    return view;
  }

  @Override
  public boolean admits(Grant.Range range, Stored account) {
    return Rules.admits(this, range, account);
  }

  /** Call before any effect outside the database, such as a login. */
  void requireConsent() {
    if (conditions > 0) {
      throw Fault.FAILED.of("Nothing may be written in a condition.");
    } else if (!request.client.consents()) {
      throw new Retry(Retry.Need.CONSENT);
    }
  }

  /** Call before each write, and before slow work that leads to one. */
  public void requireWriter() {
    requireConsent();
    if (!locked) {
      throw new Retry(Retry.Need.WRITER);
    }
    writes++;
    budget.row(16);
  }

  Savepoint savepoint() {
    return new Savepoint(
        locked ? transaction.snapshot() : null, seat, loggedIn, writes, obligation);
  }

  /** Goes back to a savepoint, and to the call depth and stack at which it was taken. */
  void rollBack(Savepoint savepoint, int depth, int stack) {
    if (savepoint.snapshot() != null && writes != savepoint.writes()) {
      transaction.rollBack(savepoint.snapshot());
      memos = null;
    }
    seat = savepoint.seat();
    loggedIn = savepoint.loggedIn();
    writes = savepoint.writes();
    obligation = savepoint.obligation();
    budget.depth = depth;
    budget.stack = stack;
  }

  /** The memo under a key of any identity, made if there is none since the last write. */
  public <M extends Memo> M memo(Object key, Class<M> type, Supplier<M> maker) {
    // A write is counted when it begins, and may work something out before it changes the graph.
    long now = writes + transaction.changes();
    if (memos == null || memosAt != now) {
      memos = new IdentityHashMap<>(4);
      memosAt = now;
    }
    IdentityHashMap<Object, Memo> current = memos;
    Memo known = current.get(key);
    if (known == null) {
      known = maker.get();
      current.put(key, known);
    }
    return type.cast(known);
  }
}
