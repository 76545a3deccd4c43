package org.froglingo.store;

import java.sql.SQLException;
import java.time.ZoneId;
import org.froglingo.access.Snapshot;

/** Keeps the durable state in memory equal to the tables: it loads, follows and commits. */
final class Ledger {
  private final Backend backend;
  private final Pool pool;
  private final Unit unit;
  private final Chunks chunks;
  private volatile State state = State.BLANK;

  Ledger(Backend backend, Pool pool, Unit unit, Chunks chunks) {
    this.pool = pool;
    this.backend = backend;
    this.unit = unit;
    this.chunks = chunks;
  }

  State state() {
    return state;
  }

  /** Creates the tables and the first commit, unless they are there. */
  void createIfNew(Link link, ZoneId zone) throws SQLException {
    if (exists(link)) {
      HeadRow.read(link);
      return;
    }
    unit.createTables(link);
    unit.call(
        link,
        entities -> {
          entities.persist(new HeadRow());
          return true;
        });
    save(link, State.BLANK, State.BLANK.next(Snapshot.initial(), zone));
  }

  private boolean exists(Link link) throws SQLException {
    if (backend.isShared()) {
      Turn.takeToCreate(link);
      return link.number("select count(to_regclass('frog_head'))") > 0;
    }
    return link.number("select count(*) from sys.systables where tablename = 'FROG_HEAD'") > 0;
  }

  /**
   * Catches up without the turn. The view is taken under the monitor, so memory never goes back.
   */
  synchronized void follow(Link link) throws SQLException {
    link.execute("set transaction isolation level repeatable read, read only");
    catchUp(link);
  }

  /** Lets a long reload end first, so that it holds up no other server's turn. */
  synchronized void awaitFollowing() {}

  /** Brings memory up to the tables, which must hold still for the link's transaction. */
  synchronized void catchUp(Link link) throws SQLException {
    HeadRow head = HeadRow.read(link);
    State known = state;
    if (head.mark == known.mark()) {
      return;
    }
    Touched touched =
        backend.isShared() && known.sequence() > 0 ? ChangeRow.since(link, known, head) : null;
    Loader loader = new Loader(link, unit, touched == null ? Snapshot.BLANK : known.snapshot());
    if (touched == null) {
      loader.loadAll(backend.scanHint("frog_term"), pool);
    } else {
      loader.load(touched);
    }
    state = loader.finish(head);
  }

  /** Writes the rows of a commit; the caller commits them and then calls {@link #publish}. */
  void save(Link link, State from, State to) throws SQLException {
    HeadRow.advance(link, from, to);
    Touched touched = backend.isShared() ? new Touched() : null;
    Saver saver = new Saver(link, from.snapshot(), to.snapshot(), touched);
    saver.saveTerms();
    saver.saveCommunity(unit);
    chunks.markHeld(link, saver.changedContent(), to.snapshot().graph());
    if (touched != null) {
      ChangeRow.append(link, from, to, touched);
    }
  }

  /** Shows a commit to readers, unless following has got there first. */
  synchronized void publish(State from, State to) {
    if (state.mark() == from.mark()) {
      state = to;
    }
  }

  /** Whether a commit took place. No attempt at it may still be running. */
  boolean isCommitted(Link link, State attempt) throws SQLException {
    if (!backend.isShared()) {
      return HeadRow.read(link).mark == attempt.mark();
    }
    if (HeadRow.read(link).sequence - attempt.sequence() >= ChangeRow.KEPT) {
      throw new SQLException("the commit is too old to look up");
    }
    return link.number("select mark from frog_change where commit_number = ?", attempt.sequence())
        == attempt.mark();
  }
}
