package org.froglingo.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.froglingo.access.Account;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.access.Transaction;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;

/** A few writes of every kind, of which one call to the database fails. */
final class Workload {
  private final Store store;
  private final Faults faults;
  private int round;
  private int refusals;
  private long acknowledged;

  Workload(Store store, Faults faults) {
    this.store = store;
    this.faults = faults;
  }

  int refusals() {
    return refusals;
  }

  /**
   * Fails the nth operation, or loses the answer to the nth commit, and checks the outcome.
   *
   * @return false if the workload has fewer
   */
  boolean failAt(int nth, boolean afterCommit) {
    AtomicInteger left = new AtomicInteger(nth);
    Faults.Hook hook =
        operation -> {
          if ((!afterCommit || operation.equals("commit")) && left.decrementAndGet() == 0) {
            throw new SQLException("injected fault");
          }
        };
    faults.before = afterCommit ? Faults.NONE : hook;
    faults.after = afterCommit ? hook : Faults.NONE;
    run();
    faults.before = faults.after = Faults.NONE;

    write(Samples.add("other", 1));
    Snapshot stored = faults.stored();
    assertThat(Dump.of(stored)).as("after fault %d", nth).isEqualTo(Dump.of(store.current()));
    assertThat(Samples.number(stored, "writes")).as("after fault %d", nth).isEqualTo(acknowledged);
    assertThat(store.isHealthy()).isTrue();
    for (String name : List.of("small", "large")) {
      if (Samples.get(stored, name) instanceof Binary file) {
        assertThat(Samples.download(store, file).length).isEqualTo(file.size());
      }
    }
    return left.get() <= 0;
  }

  private void run() {
    String table = "table" + ++round;
    attempt(
        () ->
            write(
                before -> {
                  Transaction transaction = new Transaction(Samples.table(table, 3).apply(before));
                  transaction.put(
                      new Token(
                          transaction.draft().newId(),
                          Stored.ROOT,
                          table,
                          Token.Kind.BEARER,
                          "",
                          0,
                          0));
                  transaction.put(new Account(Stored.ROOT, table, false, 0));
                  return transaction.snapshot();
                }));
    attempt(() -> upload("small", 10));
    attempt(() -> upload("large", ChunkRow.SIZE + 1));
    if (store.current().graph().child(Stored.ROOT, new Name(table)) != null) {
      attempt(() -> write(Samples.delete(table)));
    }
  }

  private void upload(String name, int size) {
    try (Staged staged =
        store.contents().stage(new ByteArrayInputStream(Samples.bytes(round, size)), size)) {
      write(Samples.set(name, Samples.file(staged)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(UnaryOperator<Snapshot> work) {
    store.write(before -> Samples.add("writes", 1).apply(work.apply(before)));
    acknowledged++;
  }

  private void attempt(Runnable step) {
    Snapshot before = store.current();
    try {
      step.run();
    } catch (FrogException e) {
      refusals++;
      assertThat(e.fault()).isEqualTo(Fault.STORE);
      assertThat(e).hasMessageContaining("injected fault");
      assertThat(store.current()).isSameAs(before);
    }
  }
}
