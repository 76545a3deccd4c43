package org.froglingo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.froglingo.access.Snapshot;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.junit.jupiter.api.Test;

class DerbyTest extends StoreContract {
  @Override
  Location location() {
    return Location.of(folder);
  }

  @Test
  void whatWasBuiltOnAFailedCommitFailsWithIt() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, Timing.EMBEDDED)) {
      store.write(Samples.add("n", 1));
      CompletableFuture<Boolean> committing = new CompletableFuture<>();
      CompletableFuture<Boolean> fail = new CompletableFuture<>();
      faults.before =
          operation -> {
            if (committing.complete(true) && fail.join()) {
              throw new SQLException("injected fault");
            }
          };
      List<CompletableFuture<Void>> writes = new ArrayList<>();
      writes.add(Parallel.start(() -> store.write(Samples.add("n", 1))));
      committing.join();
      AtomicInteger ran = new AtomicInteger();
      List<UnaryOperator<Snapshot>> works =
          List.of(
              Samples.add("n", 1),
              before -> before,
              before -> {
                throw Fault.EXISTS.of("rests on a write that is not durable");
              });
      for (UnaryOperator<Snapshot> work : works) {
        writes.add(
            Parallel.start(
                () ->
                    store.write(
                        before -> {
                          ran.incrementAndGet();
                          return work.apply(before);
                        })));
      }
      Parallel.await("the later transactions", () -> ran.get() == works.size());
      assertThat(writes).noneMatch(CompletableFuture::isDone);
      assertThat(Samples.number(store.current(), "n")).isEqualTo(1);
      fail.complete(true);
      writes.forEach(
          write -> assertThatThrownBy(write::join).hasMessageContaining("injected fault"));
      store.write(Samples.add("n", 10));
      assertThat(Samples.number(faults.stored(), "n")).isEqualTo(11);
    }
  }

  @Test
  void aCommitOfUnknownOutcomeIsSettledWhenTheFaultEnds() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, Timing.EMBEDDED)) {
      store.write(Samples.add("n", 1));
      faults.after =
          operation -> {
            if (operation.equals("commit")) {
              faults.before =
                  any -> {
                    throw new SQLException("disk gone");
                  };
              throw new SQLException("disk gone");
            }
          };
      assertThatThrownBy(() -> store.write(Samples.add("n", 1)))
          .hasMessageContaining("cannot yet tell");
      faults.before = faults.after = Faults.NONE;
      store.write(Samples.add("n", 1));
      assertThat(Samples.number(store.current(), "n")).isEqualTo(3);
    }
  }

  @Test
  void theCommitThreadOutlivesAHeapTooFullToReportAFailure() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, Timing.EMBEDDED)) {
      store.write(Samples.add("n", 1));
      faults.before =
          operation -> {
            faults.before = Faults.NONE;
            throw new Unspeakable();
          };
      assertThatThrownBy(() -> store.write(Samples.add("n", 1)))
          .hasMessageContaining("out of memory");
      store.write(Samples.add("n", 10));
      assertThat(Samples.number(faults.stored(), "n")).isEqualTo(11);
    }
  }

  /** Whoever handles this failure runs out of memory, again and again. */
  private static final class Unspeakable extends OutOfMemoryError {
    private static final long serialVersionUID = 1L;

    @Override
    public String getMessage() {
      throw this;
    }
  }

  @Test
  void deletedContentFreesTheDisk() {
    try (Store store = open()) {
      Samples.upload(store, "large", Samples.bytes(1, 16 << 20));
      Samples.upload(store, "kept", Samples.bytes(2, 1 << 20));
    }
    long full = size(folder);
    try (Store store = open()) {
      store.write(Samples.delete("large"));
    }
    assertThat(size(folder)).isLessThan(full - (15 << 20));
    try (Store store = open()) {
      assertThat(Samples.download(store, (Binary) Samples.get(store.current(), "kept")))
          .isEqualTo(Samples.bytes(2, 1 << 20));
    }
  }

  @Test
  void filesComeAndGoWhileTheDiskIsFreed() throws Exception {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, new Timing(1500, Long.MAX_VALUE))) {
      // Else Derby may end a deadlock at the sweeper's cost, and the files only come late.
      faults.update(
          "call syscs_util.syscs_set_database_property('derby.locks.deadlockTimeout', '90')");
      Binary kept = Samples.upload(store, "kept", Samples.bytes(2, 1000));
      Samples.upload(store, "large", Samples.bytes(1, 8 << 20));
      long full = size(folder.resolve("derby/seg0"));
      store.write(Samples.delete("large"));
      AtomicBoolean freed = new AtomicBoolean();
      CompletableFuture<Void> reads =
          Parallel.start(
              () -> {
                while (!freed.get()) {
                  assertThat(Samples.download(store, kept)).hasSize(1000);
                }
              });
      AtomicInteger uploads = new AtomicInteger();
      try {
        Parallel.await(
            "the disk to be freed",
            () -> {
              Samples.upload(
                  store, "n" + uploads.get(), Samples.bytes(uploads.incrementAndGet(), 20));
              return size(folder.resolve("derby/seg0")) < full / 2;
            });
      } finally {
        freed.set(true);
      }
      reads.join();
    }
  }

  @Test
  void damageIsNamed() throws Exception {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, Timing.EMBEDDED)) {
      store.write(Samples.table("rows", 1));
      Binary file = Samples.upload(store, "file", new byte[1]);
      faults.update("delete from frog_chunk");
      assertThatThrownBy(() -> Samples.download(store, file))
          .hasMessageContaining("damaged: chunk 0");
      faults.update("delete from frog_term where id = 2");
    }
    assertThatThrownBy(this::open)
        .hasMessage("The database is damaged: a part of term 3 is missing.");
  }

  private static long size(Path tree) {
    File[] inside = tree.toFile().listFiles();
    return inside == null
        ? tree.toFile().length()
        : Stream.of(inside).mapToLong(file -> size(file.toPath())).sum();
  }
}
