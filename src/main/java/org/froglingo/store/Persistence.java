package org.froglingo.store;

import java.util.function.Consumer;
import org.froglingo.store.commit.GroupCommit;
import org.froglingo.store.content.ContentStore;
import org.froglingo.store.schema.CommittedState;

/**
 * Where a {@link Store} keeps its commits and its files' bytes. The default methods suit a database
 * that no other server shares.
 */
interface Persistence {
  /** The latest committed state. */
  CommittedState state();

  GroupCommit groupCommit();

  ContentStore contents();

  /** Whether a shared database has been out of reach for too long to trust {@link #state}. */
  default boolean isStale() {
    return false;
  }

  default boolean takesWrites() {
    return true;
  }

  /** Whether no other server or command has the database open. */
  default boolean isAlone() {
    return true;
  }

  /** Waits until {@link #state} has a commit that another server made. */
  default boolean awaitSequence(long sequence) {
    return true;
  }

  /** Names the stored terms that differ from those in memory. */
  void audit(Consumer<String> problems);

  /** Releases threads, connections and locks. The group commit has been closed before. */
  void close();
}
