package org.froglingo.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.share.Requester;
import org.froglingo.store.backend.DatabaseFolder;
import org.froglingo.store.backend.DerbyBackend;
import org.froglingo.store.backend.JdbcUrl;
import org.froglingo.store.backend.PostgresBackend;
import org.froglingo.store.commit.GroupCommit;
import org.froglingo.store.content.ContentStore;
import org.froglingo.store.content.Uploads;
import org.froglingo.store.sql.SqlBackend;
import org.froglingo.store.sql.StoreFailures;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.StoreFailedException;
import org.jspecify.annotations.Nullable;

/**
 * A database's latest snapshot, kept durable in Derby or PostgreSQL. Readers take no lock, and see
 * a write only once it is on disk. Any thread may call it. Its failures are {@link FrogException}s.
 */
public final class Store implements AutoCloseable {
  private final HeapGuard heapGuard = new HeapGuard();
  private final Persistence persistence;
  private final GroupCommit groupCommit;
  private final Uploads uploads;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(Persistence persistence) {
    this.persistence = persistence;
    this.groupCommit = persistence.groupCommit();
    this.uploads = new Uploads(persistence.contents());
  }

  /** A new, empty store that is lost when it is closed. Its files' bytes go to the folder. */
  public static Store throwAway(Path folder, ZoneId zone) {
    return new Store(new MemoryPersistence(folder, zone));
  }

  /**
   * Opens a database, creating it if it is new.
   *
   * @param zone replaces the stored zone; null keeps that, or takes the system's for a new database
   */
  public static Store open(Location where, @Nullable ZoneId zone) {
    try {
      SqlBackend sqlBackend = backend(where);
      return open(
          sqlBackend,
          where.folder(),
          zone,
          sqlBackend.isShared() ? StoreTimeouts.SHARED : StoreTimeouts.EMBEDDED);
    } catch (IOException e) {
      throw Fault.STORE.of(
          "Cannot open the database " + where.folder() + ": " + StoreFailures.describeCause(e));
    } catch (StoreFailedException e) {
      throw Fault.STORE.of("Cannot open the database " + where + ": " + e.detail());
    }
  }

  static SqlBackend backend(Location where) throws IOException {
    String url = where.jdbcUrl();
    DataSource source = where.dataSource();
    SqlBackend shared =
        source != null
            ? new PostgresBackend(source)
            : url != null ? new PostgresBackend(new JdbcUrl(url)) : null;
    DatabaseFolder.prepare(where.folder());
    return shared != null ? shared : new DerbyBackend(where.folder());
  }

  static Store open(
      SqlBackend sqlBackend, Path folder, @Nullable ZoneId zone, StoreTimeouts storeTimeouts)
      throws IOException {
    SqlPersistence persistence = new SqlPersistence(sqlBackend, folder, storeTimeouts);
    Store store = new Store(persistence);
    try {
      persistence.start(zone);
      if (zone != null && !zone.equals(store.zone())) {
        store.writeWithZone(zone, snapshot -> snapshot);
      }
      return store;
    } catch (IOException | RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  public ZoneId zone() {
    return persistence.state().zone();
  }

  /** The latest durable state. Fails once a shared database has been out of reach for a minute. */
  public Snapshot current() {
    if (persistence.isStale()) {
      throw Fault.STORE.of(
          "PostgreSQL has been out of reach for too long to trust this server's copy of the data.");
    }
    return persistence.state().snapshot();
  }

  /** The heap that the data takes. It never fails, since a stale copy takes its room too. */
  public long heapBytes() {
    return persistence.state().snapshot().usageTotals().heapBytes();
  }

  /** The number of the commit that made {@link #current}. */
  public long sequence() {
    return persistence.state().sequence();
  }

  /**
   * Waits until this server has a commit that another one made. A number that no commit has costs
   * one query, not a timeout. False if the database did not answer in time.
   */
  public boolean awaitSequence(long sequence) {
    return sequence <= sequence() || persistence.awaitSequence(sequence);
  }

  /**
   * Runs the work on this thread, under the write lock, on the newest state. It returns once the
   * result is durable and current. If the work throws, the failure is passed on once the state that
   * it read is durable.
   */
  public void write(UnaryOperator<Snapshot> work) {
    write(work, Long.MAX_VALUE);
  }

  /**
   * As {@link #write(UnaryOperator)}, but gives up waiting for the lock with {@link Fault#LIMIT}.
   */
  public void write(UnaryOperator<Snapshot> work, long maxWaitMillis) {
    write(work, Requester.LOCAL, maxWaitMillis);
  }

  /** As {@link #write(UnaryOperator, long)}, in the requester's share of the lock's time. */
  public void write(UnaryOperator<Snapshot> work, Requester requester, long maxWaitMillis) {
    write(work, requester, maxWaitMillis, awaitedMillis -> false);
  }

  /** The same, but the work may lose the lock; see {@link GroupCommit#write}. */
  public void write(
      UnaryOperator<Snapshot> work,
      Requester requester,
      long maxWaitMillis,
      LongPredicate forfeits) {
    groupCommit.write(
        before -> applyChecked(work, before), null, requester, maxWaitMillis, forfeits);
  }

  /**
   * Called by a write's work that will change nothing, so that others need not wait for its end.
   */
  public void unlockEarly() {
    groupCommit.unlockEarly();
  }

  /** As {@link #write(UnaryOperator)}, and sets the zone in the same commit. */
  public void writeWithZone(ZoneId zone, UnaryOperator<Snapshot> work) {
    groupCommit.write(before -> applyChecked(work, before), zone, Requester.LOCAL, Long.MAX_VALUE);
  }

  private Snapshot applyChecked(UnaryOperator<Snapshot> work, Snapshot before) {
    Snapshot after;
    try {
      after = work.apply(before).settled();
    } catch (OutOfMemoryError e) {
      throw HeapGuard.exhausted();
    }
    heapGuard.check(before, after);
    if (after.graph().nextId() >= before.graph().nextId()) {
      return after;
    }
    // The work went back to an older snapshot. Ids must still never be used twice.
    Transaction keepingIds = new Transaction(after);
    keepingIds.draft().skipIds(before.graph().nextId());
    return keepingIds.snapshot();
  }

  /** Fails if the heap is nearly full. Long work that adds data calls it now and then. */
  public void checkMemory() {
    if (heapGuard.isNearlyFull()) {
      throw HeapGuard.exhausted();
    }
  }

  /** Whether somebody, on any server, waits to write. */
  public boolean isContended() {
    return groupCommit.isContended();
  }

  /** Whether a site other than the requester's waits to write, on this server. */
  public boolean isAwaitedByOtherSite(Requester requester) {
    return groupCommit.isAwaitedByOtherSite(requester);
  }

  /** For how long one transaction, or one commit, has now been keeping other writes waiting. */
  public long blockedMillis() {
    return groupCommit.blockedMillis();
  }

  public boolean isHealthy() {
    return !closed.get() && groupCommit.isHealthy() && persistence.takesWrites();
  }

  /** Whether no other server or command has this database open. */
  public boolean isAlone() {
    return persistence.isAlone();
  }

  /**
   * Reads the rows of the graph and the community, and names those that differ from memory. Writes
   * go on meanwhile.
   */
  public void audit(Consumer<String> problems) {
    persistence.audit(problems);
  }

  public ContentStore contents() {
    return uploads;
  }

  public Uploads uploads() {
    return uploads;
  }

  /** Finishes the commits under way, and releases threads, connections and locks. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    groupCommit.close();
    persistence.close();
  }
}
