package org.froglingo.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.froglingo.access.Snapshot;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What holds for writes on every backend. */
@Timeout(120)
abstract class StoreContract {
  @TempDir Path folder;

  /** The same database each time within a test. */
  abstract Location location();

  Store open() {
    return Store.open(location(), null);
  }

  private Store open(Faults faults) throws IOException {
    return faults.open(folder, Timing.SHARED);
  }

  @Test
  void randomDatabasesComeBackEqual() {
    List<String> expected = Dump.of(Snapshot.initial());
    for (int seed = 0; seed < 8; seed++) {
      try (Store store = open()) {
        assertThat(Dump.of(store.current())).as("before seed %d", seed).isEqualTo(expected);
        Binary file = Samples.upload(store, "file", Samples.bytes(seed, 100));
        Samples samples = new Samples(seed);
        for (int i = 0; i < 10; i++) {
          store.write(before -> samples.change(Samples.set("file", file).apply(before), 20, file));
        }
        expected = Dump.of(store.current());
      }
    }
    assertThat(expected).hasSizeGreaterThan(200).anyMatch(line -> line.contains("reference gone"));
  }

  @Test
  void anyStringSurvivesAsValueAndName() {
    Text longest = new Text("é".repeat((16 << 20) - 2) + "\uD800 ");
    try (Store store = open()) {
      Samples.AWKWARD.forEach(text -> store.write(Samples.set(text, new Text(text))));
      store.write(Samples.set("longest", longest));
    }
    try (Store store = open()) {
      for (String text : Samples.AWKWARD) {
        assertThat(Samples.get(store.current(), text)).isEqualTo(new Text(text));
      }
      assertThat(longest.equals(Samples.get(store.current(), "longest"))).isTrue();
    }
  }

  @Test
  void aReplacedDatabaseKeepsItsZoneAndNeverReusesIds() {
    long used;
    try (Store store = Store.open(location(), ZoneId.of("Asia/Tokyo"))) {
      assertThat(store.zone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
      store.write(Samples.table("rows", 5000));
      used = store.current().graph().nextId();
      store.writeWithZone(ZoneId.of("Europe/Oslo"), before -> Snapshot.initial());
    }
    try (Store store = open()) {
      assertThat(store.zone()).isEqualTo(ZoneId.of("Europe/Oslo"));
      assertThat(store.current().isInitial()).isTrue();
      assertThat(store.current().graph().nextId()).isEqualTo(used);
    }
    Store.open(location(), ZoneOffset.UTC).close();
    try (Store store = open()) {
      assertThat(store.zone()).isEqualTo(ZoneOffset.UTC);
    }
  }

  @Test
  void closingLeavesNoThreadOrClassLoader() throws Exception {
    String url = Objects.requireNonNullElse(location().jdbcUrl(), "");
    assertThat(Child.run(folder, Child.command("128m", Redeployment.class, folder.toString(), url)))
        .isEmpty();
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    Faults faults = new Faults(location());
    try (Store unused = open(faults)) {
      faults.update("update frog_head set format = 2");
    }
    assertThatThrownBy(this::open).hasMessageContaining("format 2, from a newer Froglingo");
  }

  @Test
  void transfersKeepTheirSumForEveryReader() {
    try (Store store = open()) {
      Transfers.run(List.of(store), 300);
      assertThat(store.sequence())
          .as("commits, each of many transactions")
          .isLessThan(Transfers.WRITERS * 300);
    }
    try (Store store = open()) {
      Transfers.check(store.current());
      assertThat(Samples.number(store.current(), "transfers")).isEqualTo(Transfers.WRITERS * 300);
    }
  }

  @Test
  void aWaitForTheLockIsBoundedAndSeen() {
    try (Store store = open()) {
      CompletableFuture<Boolean> holding = new CompletableFuture<>();
      CompletableFuture<Boolean> go = new CompletableFuture<>();
      var slow =
          Parallel.start(
              () ->
                  store.write(
                      before -> {
                        holding.complete(true);
                        go.join();
                        return Samples.add("n", 1).apply(before);
                      }));
      holding.join();
      assertThat(store.isContended()).isFalse();
      assertThatThrownBy(() -> store.write(Samples.add("n", 100), 30))
          .isInstanceOfSatisfying(
              FrogException.class, e -> assertThat(e.fault()).isEqualTo(Fault.LIMIT));
      var next = Parallel.start(() -> store.write(Samples.add("n", 1)));
      Parallel.await("contention", store::isContended);
      go.complete(true);
      slow.join();
      next.join();
      assertThat(Samples.number(store.current(), "n")).isEqualTo(2);
    }
  }

  @Test
  void failedAndInterruptedWorkLeavesTheStoreWorking() {
    try (Store store = open()) {
      assertThatThrownBy(
              () ->
                  store.write(
                      before -> {
                        throw Fault.FAILED.of("no");
                      }))
          .hasMessage("no");
      assertThatThrownBy(
              () ->
                  store.write(
                      before -> {
                        store.write(Samples.add("n", 1));
                        return before;
                      }))
          .isInstanceOf(IllegalStateException.class);
      store.write(
          before -> {
            Thread.currentThread().interrupt();
            return Samples.add("n", 1).apply(before);
          });
      assertThatThrownBy(() -> store.write(Samples.add("n", 1))).hasMessageContaining("Stopped");
      assertThat(Thread.interrupted()).isTrue();
      store.write(Samples.add("n", 1));
      assertThat(Samples.number(store.current(), "n")).isEqualTo(2);
      assertThat(store.isHealthy()).isTrue();
    }
  }

  @Test
  void closingFailsTheTransactionUnderWay() {
    Store store = open();
    assertThatThrownBy(
            () ->
                store.write(
                    before -> {
                      Parallel.start(store::close).join();
                      return Samples.add("n", 1).apply(before);
                    }))
        .hasMessage("The database is closed.");
    assertThatThrownBy(() -> store.write(Samples.add("n", 1)))
        .hasMessage("The database is closed.");
    try (Store again = open()) {
      assertThat(again.current().isInitial()).isTrue();
    }
  }

  @Test
  void aFailureAtEachOperationLosesNothing() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = open(faults)) {
      Workload workload = new Workload(store, faults);
      int operations = 0;
      while (workload.failAt(++operations, false)) {}
      assertThat(operations).isGreaterThan(25);
      assertThat(workload.refusals()).isGreaterThan(20);
    }
  }

  @Test
  void aLostAnswerToEachCommitAppliesNothingTwice() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = open(faults)) {
      Workload workload = new Workload(store, faults);
      int commits = 0;
      while (workload.failAt(++commits, true)) {}
      assertThat(commits).isGreaterThan(5);
    }
  }

  @Test
  void aLastingFaultRefusesWritesUntilItEnds() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = open(faults)) {
      store.write(Samples.add("n", 1));
      faults.before =
          operation -> {
            throw new SQLException("disk on fire");
          };
      Parallel.run(
          4,
          i ->
              assertThatThrownBy(() -> store.write(Samples.add("n", 1)))
                  .hasMessageContaining("disk on fire"));
      assertThat(store.isHealthy()).isFalse();
      assertThat(Samples.number(store.current(), "n")).isEqualTo(1);
      faults.before = Faults.NONE;
      Parallel.await("health, with no write to prompt it", store::isHealthy);
      store.write(Samples.add("n", 1));
      assertThat(Samples.number(faults.stored(), "n")).isEqualTo(2);
    }
  }

  @Test
  void contentIsStoredOnceAndReadFromAnyOffset() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = open(faults)) {
      for (int size : new int[] {0, 1, ChunkRow.SIZE, ChunkRow.SIZE + 1, 17 * ChunkRow.SIZE}) {
        byte[] bytes = Samples.bytes(size, size);
        Binary file = Samples.upload(store, "a" + size, bytes);
        assertThat(Samples.upload(store, "b" + size, bytes)).isEqualTo(file);
        for (int offset : new int[] {0, size / 2, size, size + 1}) {
          try (InputStream in = store.contents().open(file.digest(), offset)) {
            assertThat(
                    Arrays.mismatch(
                        in.readAllBytes(), Arrays.copyOfRange(bytes, Math.min(offset, size), size)))
                .isEqualTo(-1);
          }
        }
      }
      assertThat(faults.number("select count(*) from frog_chunk")).isEqualTo(1 + 1 + 2 + 17);
      assertThat(Samples.upload(store, "abc", "abc".getBytes(UTF_8)).digest())
          .startsWith("ba7816bf8f01cfea");
    }
  }

  @Test
  void equalUploadsAtOnceLeaveOneCopy() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, new Timing(1200, 60_000))) {
      byte[] bytes = Samples.bytes(1, 3 * ChunkRow.SIZE);
      Parallel.run(4, i -> Samples.upload(store, "file" + i, bytes));
      Parallel.await(
          "the spare copies to go", () -> faults.number("select count(*) from frog_chunk") == 3);
      assertThat(Samples.download(store, (Binary) Samples.get(store.current(), "file3")))
          .isEqualTo(bytes);
    }
  }

  @Test
  void deletedContentGoesOnceNoDownloadOrBackupNeedsIt() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = faults.open(folder, new Timing(600, 60_000))) {
      byte[] bytes = Samples.bytes(1, 2 * ChunkRow.SIZE);
      Binary backedUp = Samples.upload(store, "backedUp", Samples.bytes(2, 10));
      Pin backup = store.contents().pin(store.current());
      InputStream download =
          store.contents().open(Samples.upload(store, "read", bytes).digest(), 0);
      Binary idle = Samples.upload(store, "idle", Samples.bytes(3, 10));
      Binary kept = Samples.upload(store, "kept", Samples.bytes(4, 10));
      Staged staged =
          store
              .contents()
              .stage(new ByteArrayInputStream(Samples.bytes(5, ChunkRow.SIZE + 1)), Long.MAX_VALUE);
      List.of("backedUp", "read", "idle").forEach(name -> store.write(Samples.delete(name)));

      Parallel.await(
          "the idle content to go", () -> faults.number("select count(*) from frog_content") == 4);
      assertThatThrownBy(() -> Samples.download(store, idle))
          .hasMessageContaining("not in the store");
      assertThat(download.readAllBytes()).isEqualTo(bytes);
      assertThat(Samples.download(store, backedUp)).hasSize(10);
      assertThat(Samples.download(store, Samples.file(staged))).hasSize(ChunkRow.SIZE + 1);
      download.close();
      backup.close();
      staged.close();
      Parallel.await("the rest to go", () -> faults.number("select count(*) from frog_chunk") == 1);
      assertThat(Samples.download(store, kept)).hasSize(10);
    }
  }

  @Test
  void contentStagedAndClosedWithinAWriteIsKept() {
    List<Binary> files = new ArrayList<>();
    try (Store store = open()) {
      store.write(
          before -> {
            Snapshot after = before;
            for (int i = 0; i < 500; i++) {
              try (Staged staged =
                  store
                      .contents()
                      .stage(new ByteArrayInputStream(Samples.bytes(i, 10_000)), 10_000)) {
                files.add(Samples.file(staged));
                after = Samples.set("file" + i, files.get(i)).apply(after);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
            return after;
          });
    }
    try (Store store = open()) {
      for (int i = 0; i < files.size(); i++) {
        assertThat(Arrays.mismatch(Samples.download(store, files.get(i)), Samples.bytes(i, 10_000)))
            .isEqualTo(-1);
      }
    }
  }

  @Test
  void aRefusedOrBrokenUploadLeavesNothing() throws IOException {
    Faults faults = new Faults(location());
    try (Store store = open(faults)) {
      byte[] bytes = Samples.bytes(1, 3 * ChunkRow.SIZE);
      assertThatThrownBy(
              () -> store.contents().stage(new ByteArrayInputStream(bytes), bytes.length - 1))
          .isInstanceOfSatisfying(
              FrogException.class, e -> assertThat(e.fault()).isEqualTo(Fault.TOO_LARGE));
      InputStream cut = InputStream.nullInputStream();
      cut.close();
      assertThatThrownBy(
              () ->
                  store
                      .contents()
                      .stage(
                          new SequenceInputStream(new ByteArrayInputStream(bytes), cut),
                          Long.MAX_VALUE))
          .isInstanceOf(IOException.class);
      assertThatThrownBy(
              () ->
                  store.write(Samples.set("file", new Binary("0".repeat(64), 1, "", "", 0, null))))
          .hasMessageContaining("content of a file is not in the store");
      assertThat(faults.number("select count(*) from frog_content")).isZero();
      assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }
  }
}
