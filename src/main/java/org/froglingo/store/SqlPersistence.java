package org.froglingo.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.froglingo.share.HeapCapacity;
import org.froglingo.share.Requester;
import org.froglingo.store.backend.JdbcDrivers;
import org.froglingo.store.commit.CommitFollower;
import org.froglingo.store.commit.DerbyGroupCommit;
import org.froglingo.store.commit.DurableState;
import org.froglingo.store.commit.GroupCommit;
import org.froglingo.store.commit.PostgresGroupCommit;
import org.froglingo.store.commit.PostgresWriteLock;
import org.froglingo.store.commit.SqlCommitter;
import org.froglingo.store.content.ContentCollector;
import org.froglingo.store.content.ContentStore;
import org.froglingo.store.content.ContentTables;
import org.froglingo.store.content.PinnedContent;
import org.froglingo.store.content.SqlContentStore;
import org.froglingo.store.schema.CommittedState;
import org.froglingo.store.schema.CommunityRowAudit;
import org.froglingo.store.schema.JpaUnit;
import org.froglingo.store.schema.StoredSize;
import org.froglingo.store.schema.TermRowAudit;
import org.froglingo.store.sql.SqlBackend;
import org.froglingo.store.sql.SqlExecutor;
import org.froglingo.store.sql.StoreThreads;
import org.froglingo.term.FrogException;
import org.froglingo.term.StoreFailedException;
import org.jspecify.annotations.Nullable;

/** Keeps a store's commits and files in Derby or PostgreSQL. */
final class SqlPersistence implements Persistence {
  private final SqlBackend sqlBackend;
  private final StoreThreads storeThreads = new StoreThreads();
  private final SqlExecutor sqlExecutor;
  private final JpaUnit jpaUnit;
  private final DurableState durableState;
  private final SqlContentStore contents;
  private final GroupCommit groupCommit;
  private final ContentCollector contentCollector;
  private final @Nullable CommitFollower commitFollower;

  SqlPersistence(SqlBackend sqlBackend, Path folder, StoreTimeouts storeTimeouts) {
    this.sqlBackend = sqlBackend;
    ContentTables contentTables = new ContentTables(sqlBackend);
    PinnedContent pinnedContent = new PinnedContent();
    sqlExecutor = new SqlExecutor(sqlBackend, storeThreads);
    jpaUnit = new JpaUnit(sqlBackend);
    durableState = new DurableState(sqlBackend, sqlExecutor, jpaUnit, contentTables);
    contents =
        new SqlContentStore(
            folder, sqlExecutor, contentTables, pinnedContent, this::runAfterCommit);
    SqlCommitter committer = new SqlCommitter(sqlBackend, sqlExecutor, durableState, contents);
    groupCommit =
        sqlBackend.isShared()
            ? new PostgresGroupCommit(committer, storeThreads)
            : new DerbyGroupCommit(committer, storeThreads);
    contentCollector =
        new ContentCollector(
            sqlBackend,
            sqlExecutor,
            contentTables,
            pinnedContent,
            storeThreads,
            storeTimeouts.graceMillis());
    commitFollower =
        sqlBackend.isShared()
            ? new CommitFollower(
                sqlBackend, sqlExecutor, durableState, storeThreads, storeTimeouts.staleMillis())
            : null;
  }

  /** Creates or loads the database, and starts the threads. */
  void start(@Nullable ZoneId zone) throws IOException {
    // EclipseLink and Derby each take long to start, so they do it side by side.
    CompletableFuture<Boolean> unitStarted =
        sqlExecutor.submit(sqlConnection -> jpaUnit.call(sqlConnection, entities -> true));
    sqlExecutor.run(
        sqlConnection ->
            durableState.createIfNew(sqlConnection, zone != null ? zone : ZoneId.systemDefault()));
    sqlBackend.markInitialized();
    SqlExecutor.await(unitStarted);
    try {
      if (commitFollower != null) {
        commitFollower.start();
      } else {
        sqlExecutor.run(durableState::catchUp);
      }
    } catch (StoreFailedException failure) {
      throw explainFailedLoad(failure);
    }
    groupCommit.start();
    contentCollector.start();
  }

  /**
   * A heap that runs out can show as a failure of any kind in Derby or a driver. So the size of the
   * data decides whether that is the cause.
   */
  private StoreFailedException explainFailedLoad(StoreFailedException failure) {
    try {
      long bytes =
          sqlExecutor.call(
              sqlConnection ->
                  StoredSize.heapBytes(sqlConnection, sqlBackend.scanHint("frog_term")));
      return bytes > HeapCapacity.bytes()
          ? new StoreFailedException(HeapCapacity.describeNeed(bytes))
          : failure;
    } catch (FrogException again) {
      return failure;
    }
  }

  @Override
  public CommittedState state() {
    return durableState.state();
  }

  @Override
  public GroupCommit groupCommit() {
    return groupCommit;
  }

  @Override
  public ContentStore contents() {
    return contents;
  }

  @Override
  public boolean isStale() {
    return commitFollower != null && commitFollower.isStale();
  }

  @Override
  public boolean takesWrites() {
    return commitFollower == null || commitFollower.takesWrites();
  }

  @Override
  public boolean isAlone() {
    return commitFollower == null || sqlExecutor.call(PostgresWriteLock::countServers) <= 1;
  }

  @Override
  public boolean awaitSequence(long sequence) {
    return commitFollower == null || commitFollower.awaitSequence(sequence);
  }

  @Override
  public void audit(Consumer<String> problems) {
    TermRowAudit termRowAudit = new TermRowAudit(state().snapshot().graph());
    sqlExecutor.run(
        sqlConnection -> termRowAudit.scan(sqlConnection, sqlBackend.scanHint("frog_term")));
    CommunityRowAudit communityRowAudit = new CommunityRowAudit(state().snapshot());
    sqlExecutor.run(sqlConnection -> communityRowAudit.scan(sqlConnection, jpaUnit));
    // Waits for the commits that the scan may have seen in part.
    groupCommit.write(snapshot -> snapshot, null, Requester.LOCAL, Long.MAX_VALUE);
    termRowAudit.report(state().snapshot().graph(), problems);
    communityRowAudit.report(state().snapshot(), problems);
  }

  private void runAfterCommit(Runnable task) {
    groupCommit.runAfterCommit(task);
  }

  @Override
  public void close() {
    if (commitFollower != null) {
      commitFollower.close();
    }
    contentCollector.close();
    sqlExecutor.close();
    storeThreads.joinAll();
    Thread closer =
        storeThreads.newThread(
            "close",
            () -> {
              try (sqlBackend;
                  jpaUnit) {
                sqlExecutor.closeIdleConnections();
              }
              JdbcDrivers.deregisterUnused();
            });
    closer.start();
    StoreThreads.join(closer);
  }
}
