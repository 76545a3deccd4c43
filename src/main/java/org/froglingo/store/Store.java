package org.froglingo.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * A database's latest snapshot, kept durable in Derby or PostgreSQL. Readers take no lock, and see
 * a write only once it is on disk. For any thread. Its failures are {@link FrogException}s.
 */
public final class Store implements AutoCloseable {
  private final Backend backend;
  private final Threads threads = new Threads();
  private final Heap heap = new Heap();
  private final Pool pool;
  private final Unit unit;
  private final Ledger ledger;
  private final Contents contents;
  private final Writer writer;
  private final Sweeper sweeper;
  private final @Nullable Follower follower;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Store(Backend backend, Path folder, Timing timing) {
    this.backend = backend;
    Chunks chunks = new Chunks(backend);
    Pins pins = new Pins();
    pool = new Pool(backend, threads);
    unit = new Unit(backend);
    ledger = new Ledger(backend, pool, unit, chunks);
    contents = new Contents(folder, pool, chunks, pins, this::outsideWrite);
    writer =
        new Writer(new Committer(backend, pool, ledger, contents), backend.isShared(), threads);
    sweeper = new Sweeper(backend, pool, chunks, pins, threads, timing.graceMillis());
    follower =
        backend.isShared()
            ? new Follower(backend, pool, ledger, threads, timing.staleMillis())
            : null;
  }

  /**
   * Opens a database, creating it if it is new.
   *
   * @param zone replaces the stored zone; null keeps that, or takes the system's for a new database
   */
  public static Store open(Location where, @Nullable ZoneId zone) {
    try {
      Backend backend = backend(where);
      return open(
          backend, where.folder(), zone, backend.isShared() ? Timing.SHARED : Timing.EMBEDDED);
    } catch (IOException e) {
      throw Fault.STORE.of("Cannot open the database " + where.folder() + ": " + Failures.cause(e));
    } catch (FrogException e) {
      throw Fault.STORE.of(
          e.reason().replace(Failures.PREFIX, "Cannot open the database " + where + ": "));
    }
  }

  static Backend backend(Location where) throws IOException {
    String url = where.jdbcUrl();
    DataSource source = where.dataSource();
    Backend shared =
        source != null ? new Postgres(source) : url != null ? new Postgres(new JdbcUrl(url)) : null;
    Folder.prepare(where.folder());
    return shared != null ? shared : new Derby(where.folder());
  }

  static Store open(Backend backend, Path folder, @Nullable ZoneId zone, Timing timing)
      throws IOException {
    Store store = new Store(backend, folder, timing);
    try {
      store.start(zone);
      return store;
    } catch (IOException | RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  private void start(@Nullable ZoneId zone) throws IOException {
    // EclipseLink and Derby each take long to start, so they do it side by side.
    CompletableFuture<Boolean> unitStarted = pool.submit(link -> unit.call(link, entities -> true));
    pool.run(link -> ledger.createIfNew(link, zone != null ? zone : ZoneId.systemDefault()));
    backend.established();
    Pool.await(unitStarted);
    if (follower != null) {
      follower.start();
    } else {
      pool.run(ledger::catchUp);
    }
    writer.start();
    sweeper.start();
    if (zone != null && !zone.equals(zone())) {
      writeWithZone(zone, snapshot -> snapshot);
    }
  }

  public ZoneId zone() {
    return ledger.state().zone();
  }

  /** The latest durable state. Fails once a shared database has been out of reach for a minute. */
  public Snapshot current() {
    if (follower != null && follower.isStale()) {
      throw Fault.STORE.of(
          "PostgreSQL has been out of reach for too long to trust this server's copy of the data.");
    }
    return ledger.state().snapshot();
  }

  /** The number of the commit that made {@link #current}. */
  public long sequence() {
    return ledger.state().sequence();
  }

  /** Waits until this server has a commit made on another. One that nobody made costs one query. */
  public void awaitSequence(long sequence) {
    if (follower != null && sequence > sequence()) {
      follower.await(sequence);
    }
  }

  /**
   * Runs the work on this thread, under the one writer lock, on the newest state. Returns, or
   * passes on what the work threw, once the result, or else what the work saw, is durable and
   * current.
   */
  public void write(UnaryOperator<Snapshot> work) {
    write(work, Long.MAX_VALUE);
  }

  /**
   * As {@link #write(UnaryOperator)}, but gives up waiting for the lock with {@link Fault#LIMIT}.
   */
  public void write(UnaryOperator<Snapshot> work, long maxWaitMillis) {
    writer.write(before -> guarded(work, before), null, maxWaitMillis);
  }

  /** As {@link #write(UnaryOperator)}, and sets the zone in the same commit. */
  public void writeWithZone(ZoneId zone, UnaryOperator<Snapshot> work) {
    writer.write(before -> guarded(work, before), zone, Long.MAX_VALUE);
  }

  private Snapshot guarded(UnaryOperator<Snapshot> work, Snapshot before) {
    Snapshot after;
    try {
      after = work.apply(before);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted();
    }
    if (after.graph().size() < before.graph().size()) {
      heap.freed();
    } else if (!after.equals(before)
        && heap.isNearlyFull()
        && Heap.growth(before.graph(), after.graph()) > 0) {
      throw Heap.exhausted();
    }
    if (after.graph().nextId() >= before.graph().nextId()) {
      return after;
    }
    Transaction keepingIds = new Transaction(after);
    keepingIds.draft().skipIds(before.graph().nextId());
    return keepingIds.snapshot();
  }

  /** For long work that adds data to call now and then: fails if the heap is nearly full. */
  public void checkMemory() {
    if (heap.isNearlyFull()) {
      throw Heap.exhausted();
    }
  }

  /** Whether somebody, on any server, waits to write. */
  public boolean isContended() {
    return writer.isContended();
  }

  public boolean isHealthy() {
    return !closed.get() && writer.isHealthy() && (follower == null || follower.isReachable());
  }

  /** Whether no other server or command has this database open. */
  public boolean isAlone() {
    return follower == null || pool.call(Turn::countServers) <= 1;
  }

  /** Reads every term's row, and names those that differ from memory. Writes go on meanwhile. */
  public void audit(Consumer<String> problems) {
    Audit audit = new Audit(current().graph());
    pool.run(link -> audit.scan(link, backend.scanHint("frog_term")));
    write(snapshot -> snapshot); // Whatever the scan saw of commits under way is now current.
    audit.report(current().graph(), problems);
  }

  public Contents contents() {
    return contents;
  }

  private void outsideWrite(Runnable task) {
    writer.outsideWrite(task);
  }

  /** Finishes the commits under way and lets go of threads, connections and locks. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    writer.close();
    if (follower != null) {
      follower.close();
    }
    sweeper.close();
    pool.close();
    threads.joinAll();
    Thread last =
        threads.make(
            "close",
            () -> {
              try (backend;
                  unit) {
                pool.clear();
              }
              Drivers.release();
            });
    last.start();
    Threads.join(last);
  }
}
