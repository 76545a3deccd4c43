package org.froglingo.eval;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.froglingo.access.Grant;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.access.View;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.term.Fault;
import org.froglingo.term.Limit;
import org.froglingo.term.Stored;
import org.froglingo.term.cost.Allowances;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at one statement. It holds the transaction, each account's view of it, and the
 * budget. An attempt starts without the write lock; at its first write it throws {@link
 * RestartStatement}, and the engine makes a new attempt that holds the lock. Used by one thread at
 * a time.
 */
public final class Execution implements View.Reader {
  /** The state to go back to when an argument fails. */
  public record Savepoint(
      @Nullable Snapshot snapshot,
      SessionState state,
      boolean changedLogin,
      long writes,
      @Nullable ServiceWrite serviceWrite,
      long stackMark) {}

  public final StatementContext context;
  public final Budget budget;
  public final SessionEffects session;
  public final CallState calls = new CallState();
  public final OwnWords ownWords = new OwnWords();
  public final boolean locked;
  private final Transaction transaction;

  /** The view of the account that the session had at the start. Most statements need no other. */
  private final View firstView;

  /**
   * The last result of {@link #frame}. Only readers keep it, because a write can turn the stand
   * into a home.
   */
  private @Nullable Frame sessionFrame;

  private @Nullable List<View> otherViews;
  private @Nullable IdentityHashMap<Object, Memo> memos;
  private long memosAt;

  private long writes;
  private int tokens;
  private int requests;

  /** A cached result, such as a query plan, that is valid until the next write. */
  public interface Memo {
    /** Called when a write has outdated it. Whoever has it may still be using it. */
    default void drop(Budget budget) {}
  }

  /**
   * Starts an attempt.
   *
   * @param locked whether it holds the write lock
   * @param deep whether it runs on a thread with a deep stack
   */
  public Execution(
      StatementContext context,
      Snapshot start,
      SessionState sessionState,
      boolean locked,
      boolean deep) {
    this.context = context;
    this.transaction = new Transaction(start);
    this.budget = new Budget(context, locked, deep);
    this.session = new SessionEffects(sessionState);
    this.locked = locked;
    this.firstView = new View(transaction, sessionState.account(), this);
  }

  /**
   * Resets a finished attempt that only read, for the same client's next statement. That is cheaper
   * than making a new one. Returns false if the database or the session has changed since.
   */
  @SuppressWarnings("ReferenceEquality") // A snapshot that is only equal is not worth finding out.
  public boolean reuse(Snapshot current, SessionState start) {
    if (locked
        || transaction.snapshot() != current
        || session.state() != start
        || !firstView.account().equals(start.account())) {
      return false;
    }
    context.reset();
    budget.reset();
    firstView.rights().forgetRangeResults();

    otherViews = null;
    memos = null;
    session.reset();
    calls.reset();
    ownWords.clear();
    tokens = 0;
    requests = 0;
    return true;
  }

  /** A frame for a statement that the session's account types at its stand. */
  @SuppressWarnings("ReferenceEquality") // A term that is only equal gets a frame of its own.
  public Frame frame() {
    SessionState state = session.state();
    Frame known = sessionFrame;
    if (known != null && known.place == state.stand() && known.view.account() == state.account()) {
      return known;
    }
    Frame frame = Frame.typed(this, view(state.account()), state.stand());
    sessionFrame = locked ? null : frame;
    return frame;
  }

  /**
   * A frame as if another account had typed at another stand. It has that account's rights, so the
   * caller must have checked that it may use them.
   */
  public Frame frameAs(SessionState other) {
    return Frame.typed(this, view(other.account()), other.stand());
  }

  public StatementContext context() {
    return context;
  }

  /** The state to commit. */
  public Snapshot snapshot() {
    return transaction.snapshot();
  }

  /**
   * The exception that discards an attempt which lacked password hashes; see {@link PasswordWork}.
   */
  public RestartStatement restartForHashes() {
    return new RestartStatement(RestartStatement.Need.HASHES);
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
    Stored author = range.condition().author();
    boolean reliedOn = account.within(author) || Objects.equals(author, context.client.site());
    return RuleCalls.admits(
        this,
        range,
        account,
        reliedOn ? Allowances.forOneRange() : budget.allowances().forRangesOf(author));
  }

  @Override
  public boolean admitsBriefly(Grant.Range range, Stored account) {
    return RuleCalls.admits(this, range, account, budget.allowances().forBriefRange());
  }

  @Override
  public void charge(long steps) {
    budget.stepMany(steps);
  }

  /**
   * A site's own delete is not stopped for what others have stored under its keys, or a stranger
   * could make a term impossible to delete.
   */
  @Override
  public void noteDeleting(Stored term) {
    Stored sender = firstView.account();
    if (sender.depth() != 1 || sender.equals(Stored.ANYONE) || term.within(sender)) {
      budget.countDeleteWork();
    } else {
      context.writeLock.exemptFromLimit();
    }
  }

  @Override
  public long strangerSteps() {
    return context.limits.get(Limit.STRANGERS);
  }

  /**
   * Call before any effect, such as a write or a login. It fails in a condition, and if the client
   * allows no effects.
   */
  public void requireConsent() {
    calls.countEffect();
    if (calls.inCondition()) {
      throw Fault.FAILED.of("Nothing may be written in a condition.");
    } else if (!context.client.consents()) {
      throw new RestartStatement(RestartStatement.Need.CONSENT);
    }
  }

  /** Call before each write, and before slow work that leads to one. */
  public void requireWriter() {
    requireConsent();
    if (budget.inStrangersCode() && !context.writeLock.admitsStrangersWrite()) {
      throw Fault.FAILED.of("A stranger's rule may not write in this statement.");
    } else if (!locked || !context.writeLock.admitsWrite()) {
      throw new RestartStatement(RestartStatement.Need.WRITER);
    }
    writes++;
    budget.countRow(16);
  }

  /** How many writes the attempt has begun and not undone. */
  long writes() {
    return writes;
  }

  public boolean hasWritten() {
    return writes > 0;
  }

  /** Numbers this attempt's fetches from 0; see {@link StatementContext#sentRequests}. */
  public int nextRequestNumber() {
    calls.countEffect();
    return requests++;
  }

  /** Grows with each write, login, token, request to another server and failure that is caught. */
  public long effects() {
    return calls.effects() + transaction.changeCount();
  }

  /** A new secret. Each attempt at the statement gets the same ones, in the same order. */
  public String nextToken() {
    calls.countEffect();
    return context.token(tokens++);
  }

  public Savepoint savepoint() {
    return new Savepoint(
        locked ? transaction.snapshot() : null,
        session.state(),
        session.changedLogin(),
        writes,
        calls.serviceWrite(),
        budget.stackMark());
  }

  /** Undoes all that happened since a savepoint, and restores the call depth. */
  public void rollBack(Savepoint savepoint) {
    if (savepoint.snapshot() != null && writes != savepoint.writes()) {
      transaction.rollBack(savepoint.snapshot());
      memos = null;
      if (savepoint.writes() == 0) {
        context.writeLock.noteAllUndone();
      }
    }
    session.restore(savepoint.state(), savepoint.changedLogin());
    writes = savepoint.writes();
    calls.setServiceWrite(savepoint.serviceWrite());
    budget.unwindTo(savepoint.stackMark());
  }

  /** The memo for a key, which is compared by identity. It is made anew after each write. */
  public <M extends Memo> M memo(Object key, Class<M> type, Supplier<M> maker) {
    // A write is counted when it begins, and may work something out before it changes the graph.
    long now = writes + transaction.changeCount();
    if (memos == null || memosAt != now) {
      if (memos != null) {
        memos.values().forEach(memo -> memo.drop(budget));
      }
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
