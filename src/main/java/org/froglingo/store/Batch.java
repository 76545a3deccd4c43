package org.froglingo.store;

import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import org.froglingo.access.Snapshot;
import org.froglingo.term.FrogException;

/** Transactions that are committed together. Its fields are guarded by the {@link Writer}. */
final class Batch {
  private final CompletableFuture<Boolean> durable = new CompletableFuture<>();

  /** The state after its last transaction. */
  Snapshot snapshot;

  ZoneId zone;

  /** Whether it takes no more transactions. */
  boolean sealed;

  Batch(Snapshot snapshot, ZoneId zone) {
    this.snapshot = snapshot;
    this.zone = zone;
  }

  /** A batch that is durable already, for the next to build on. */
  static Batch stored(State state) {
    Batch batch = new Batch(state.snapshot(), state.zone());
    batch.sealed = true;
    batch.succeed();
    return batch;
  }

  void succeed() {
    durable.complete(true);
  }

  void fail(FrogException failure) {
    durable.completeExceptionally(failure);
  }

  /** Waits for the outcome. An interrupt cannot call a commit back, so it does not end the wait. */
  void await() {
    Pool.await(durable);
  }
}
