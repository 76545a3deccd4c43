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
import java.util.function.UnaryOperator;
import org.froglingo.access.Snapshot;
import org.froglingo.share.Requester;
import org.froglingo.store.content.ContentPin;
import org.froglingo.store.content.StagedContent;
import org.froglingo.store.schema.ChunkRow;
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

  private Store open(FaultInjector faultInjector) throws IOException {
    return faultInjector.open(folder, StoreTimeouts.SHARED);
  }

  @Test
  void randomDatabasesComeBackEqual() {
    List<String> expected = SnapshotLines.of(Snapshot.initial());
    for (int seed = 0; seed < 8; seed++) {
      try (Store store = open()) {
        assertThat(SnapshotLines.of(store.current()))
            .as("before seed %d", seed)
            .isEqualTo(expected);
        Binary file = StoreSamples.upload(store, "file", StoreSamples.bytes(seed, 100));
        StoreSamples storeSamples = new StoreSamples(seed);
        for (int i = 0; i < 10; i++) {
          store.write(
              before ->
                  storeSamples.change(StoreSamples.set("file", file).apply(before), 20, file));
        }
        expected = SnapshotLines.of(store.current());
      }
    }
    assertThat(expected).hasSizeGreaterThan(200).anyMatch(line -> line.contains("reference gone"));
  }

  @Test
  void anyStringSurvivesAsValueAndName() {
    Text longest = new Text("é".repeat((16 << 20) - 2) + "\uD800 ");
    try (Store store = open()) {
      StoreSamples.AWKWARD.forEach(text -> store.write(StoreSamples.set(text, new Text(text))));
      store.write(StoreSamples.set("longest", longest));
    }
    try (Store store = open()) {
      for (String text : StoreSamples.AWKWARD) {
        assertThat(StoreSamples.get(store.current(), text)).isEqualTo(new Text(text));
      }
      assertThat(longest.equals(StoreSamples.get(store.current(), "longest"))).isTrue();
    }
  }

  @Test
  void aReplacedDatabaseKeepsItsZoneAndNeverReusesIds() {
    long used;
    try (Store store = Store.open(location(), ZoneId.of("Asia/Tokyo"))) {
      assertThat(store.zone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
      store.write(StoreSamples.table("rows", 5000));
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
    assertThat(
            ChildProcess.run(
                folder,
                ChildProcess.command("128m", RedeploymentProcess.class, folder.toString(), url)))
        .isEmpty();
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store unused = open(faultInjector)) {
      faultInjector.update("update frog_head set format = 3");
    }
    assertThatThrownBy(this::open).hasMessageContaining("format 3, from a newer Froglingo");
  }

  @Test
  @Timeout(60)
  void aWriteThatForfeitsTheLockLetsOthersGoOnAndChangesNothing() {
    try (Store store = open()) {
      UnaryOperator<Snapshot> stuck =
          before -> {
            Parallel.start(() -> store.write(StoreSamples.add("quick", 1))).join();
            return StoreSamples.add("stuck", 1).apply(before);
          };
      assertThatThrownBy(() -> store.write(stuck, Requester.LOCAL, Long.MAX_VALUE, millis -> true))
          .hasMessageContaining("limit.writer");
      store.write(StoreSamples.add("quick", 1), Requester.LOCAL, Long.MAX_VALUE, millis -> true);
    }
    try (Store store = open()) {
      assertThat(StoreSamples.number(store.current(), "quick")).isEqualTo(2);
      assertThat(StoreSamples.get(store.current(), "stuck")).isNull();
    }
  }

  @Test
  void transfersKeepTheirSumForEveryReader() {
    try (Store store = open()) {
      ConcurrentTransfers.run(List.of(store), 300);
      assertThat(store.sequence())
          .as("commits, each of many transactions")
          .isLessThan(ConcurrentTransfers.WRITERS * 300);
    }
    try (Store store = open()) {
      ConcurrentTransfers.check(store.current());
      assertThat(StoreSamples.number(store.current(), "transfers"))
          .isEqualTo(ConcurrentTransfers.WRITERS * 300);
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
                        return StoreSamples.add("n", 1).apply(before);
                      }));
      holding.join();
      assertThat(store.isContended()).isFalse();
      assertThatThrownBy(() -> store.write(StoreSamples.add("n", 100), 30))
          .isInstanceOfSatisfying(
              FrogException.class, e -> assertThat(e.fault()).isEqualTo(Fault.LIMIT));
      var next = Parallel.start(() -> store.write(StoreSamples.add("n", 1)));
      Parallel.await("contention", store::isContended);
      go.complete(true);
      slow.join();
      next.join();
      assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(2);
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
                        store.write(StoreSamples.add("n", 1));
                        return before;
                      }))
          .isInstanceOf(IllegalStateException.class);
      store.write(
          before -> {
            Thread.currentThread().interrupt();
            return StoreSamples.add("n", 1).apply(before);
          });
      assertThatThrownBy(() -> store.write(StoreSamples.add("n", 1)))
          .hasMessageContaining("Stopped");
      assertThat(Thread.interrupted()).isTrue();
      store.write(StoreSamples.add("n", 1));
      assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(2);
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
                      return StoreSamples.add("n", 1).apply(before);
                    }))
        .hasMessage("The database is closed.");
    assertThatThrownBy(() -> store.write(StoreSamples.add("n", 1)))
        .hasMessage("The database is closed.");
    try (Store again = open()) {
      assertThat(again.current().isInitial()).isTrue();
    }
  }

  @Test
  void aFailureAtEachOperationLosesNothing() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = open(faultInjector)) {
      FaultWorkload faultWorkload = new FaultWorkload(store, faultInjector);
      int operations = 0;
      while (faultWorkload.failAt(++operations, false)) {}
      assertThat(operations).isGreaterThan(25);
      assertThat(faultWorkload.refusals()).isGreaterThan(20);
    }
  }

  @Test
  void aLostAnswerToEachCommitAppliesNothingTwice() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = open(faultInjector)) {
      FaultWorkload faultWorkload = new FaultWorkload(store, faultInjector);
      int commits = 0;
      while (faultWorkload.failAt(++commits, true)) {}
      assertThat(commits).isGreaterThan(5);
    }
  }

  @Test
  void aLastingFaultRefusesWritesUntilItEnds() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = open(faultInjector)) {
      store.write(StoreSamples.add("n", 1));
      faultInjector.before =
          operation -> {
            throw new SQLException("disk on fire");
          };
      Parallel.run(
          4,
          i ->
              assertThatThrownBy(() -> store.write(StoreSamples.add("n", 1)))
                  .hasMessageContaining("disk on fire"));
      assertThat(store.isHealthy()).isFalse();
      assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(1);
      faultInjector.before = FaultInjector.NONE;
      Parallel.await("health, with no write to prompt it", store::isHealthy);
      store.write(StoreSamples.add("n", 1));
      assertThat(StoreSamples.number(faultInjector.stored(), "n")).isEqualTo(2);
    }
  }

  @Test
  void contentIsStoredOnceAndReadFromAnyOffset() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = open(faultInjector)) {
      for (int size : new int[] {0, 1, ChunkRow.SIZE, ChunkRow.SIZE + 1, 17 * ChunkRow.SIZE}) {
        byte[] bytes = StoreSamples.bytes(size, size);
        Binary file = StoreSamples.upload(store, "a" + size, bytes);
        assertThat(StoreSamples.upload(store, "b" + size, bytes)).isEqualTo(file);
        for (int offset : new int[] {0, size / 2, size, size + 1}) {
          try (InputStream in = store.contents().open(file.digest(), offset)) {
            assertThat(
                    Arrays.mismatch(
                        in.readAllBytes(), Arrays.copyOfRange(bytes, Math.min(offset, size), size)))
                .isEqualTo(-1);
          }
        }
      }
      assertThat(faultInjector.number("select count(*) from frog_chunk")).isEqualTo(1 + 1 + 2 + 17);
      assertThat(StoreSamples.upload(store, "abc", "abc".getBytes(UTF_8)).digest())
          .startsWith("ba7816bf8f01cfea");
    }
  }

  @Test
  void equalUploadsAtOnceLeaveOneCopy() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = faultInjector.open(folder, new StoreTimeouts(1200, 60_000))) {
      byte[] bytes = StoreSamples.bytes(1, 3 * ChunkRow.SIZE);
      Parallel.run(4, i -> StoreSamples.upload(store, "file" + i, bytes));
      Parallel.await(
          "the spare copies to go",
          () -> faultInjector.number("select count(*) from frog_chunk") == 3);
      assertThat(StoreSamples.download(store, (Binary) StoreSamples.get(store.current(), "file3")))
          .isEqualTo(bytes);
    }
  }

  @Test
  void deletedContentGoesOnceNoDownloadOrBackupNeedsIt() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = faultInjector.open(folder, new StoreTimeouts(600, 60_000))) {
      byte[] bytes = StoreSamples.bytes(1, 2 * ChunkRow.SIZE);
      Binary backedUp = StoreSamples.upload(store, "backedUp", StoreSamples.bytes(2, 10));
      ContentPin backup = store.contents().pin(store.current());
      InputStream download =
          store.contents().open(StoreSamples.upload(store, "read", bytes).digest(), 0);
      Binary idle = StoreSamples.upload(store, "idle", StoreSamples.bytes(3, 10));
      Binary kept = StoreSamples.upload(store, "kept", StoreSamples.bytes(4, 10));
      StagedContent staged =
          store
              .contents()
              .stage(
                  new ByteArrayInputStream(StoreSamples.bytes(5, ChunkRow.SIZE + 1)),
                  Long.MAX_VALUE);
      List.of("backedUp", "read", "idle").forEach(name -> store.write(StoreSamples.delete(name)));

      Parallel.await(
          "the idle content to go",
          () -> faultInjector.number("select count(*) from frog_content") == 4);
      assertThatThrownBy(() -> StoreSamples.download(store, idle))
          .hasMessageContaining("not in the store");
      assertThat(download.readAllBytes()).isEqualTo(bytes);
      assertThat(StoreSamples.download(store, backedUp)).hasSize(10);
      assertThat(StoreSamples.download(store, StoreSamples.file(staged)))
          .hasSize(ChunkRow.SIZE + 1);
      download.close();
      backup.close();
      staged.close();
      Parallel.await(
          "the rest to go", () -> faultInjector.number("select count(*) from frog_chunk") == 1);
      assertThat(StoreSamples.download(store, kept)).hasSize(10);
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
              try (StagedContent staged =
                  store
                      .contents()
                      .stage(new ByteArrayInputStream(StoreSamples.bytes(i, 10_000)), 10_000)) {
                files.add(StoreSamples.file(staged));
                after = StoreSamples.set("file" + i, files.get(i)).apply(after);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
            return after;
          });
    }
    try (Store store = open()) {
      for (int i = 0; i < files.size(); i++) {
        assertThat(
                Arrays.mismatch(
                    StoreSamples.download(store, files.get(i)), StoreSamples.bytes(i, 10_000)))
            .isEqualTo(-1);
      }
    }
  }

  @Test
  void aRefusedOrBrokenUploadLeavesNothing() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = open(faultInjector)) {
      byte[] bytes = StoreSamples.bytes(1, 3 * ChunkRow.SIZE);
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
                  store.write(
                      StoreSamples.set("file", new Binary("0".repeat(64), 1, "", "", 0, null))))
          .hasMessageContaining("content of a file is not in the store");
      assertThat(faultInjector.number("select count(*) from frog_content")).isZero();
      assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }
  }
}
