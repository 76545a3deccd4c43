package org.froglingo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.froglingo.exchange.Progress;
import org.froglingo.exchange.backup.Backup;
import org.froglingo.exchange.backup.DatabaseCheck;
import org.froglingo.exchange.backup.Restore;
import org.froglingo.graph.Entry;
import org.froglingo.store.backend.JdbcUrl;
import org.froglingo.store.schema.ChangeRow;
import org.froglingo.store.schema.ChunkRow;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The contract on PostgreSQL, and what several servers on one database add to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PostgresTest extends StoreContract {
  private PostgresServer postgres;
  private String url;

  @BeforeAll
  void startPostgres() throws IOException {
    postgres = new PostgresServer();
  }

  @AfterAll
  void stopPostgres() throws IOException {
    if (postgres != null) {
      postgres.close();
    }
  }

  @BeforeEach
  void createDatabase() throws SQLException {
    url = postgres.newDatabase();
  }

  @Override
  Location location() {
    return new Location(folder, url, null);
  }

  @Test
  void serversStartTogetherOnAnEmptyDatabaseAndCountEachOther() {
    Queue<Store> stores = new ConcurrentLinkedQueue<>();
    Parallel.run(3, i -> stores.add(open()));
    assertThat(stores).allMatch(store -> store.sequence() == 1 && !store.isAlone());
    try (Store last = stores.remove()) {
      stores.forEach(Store::close);
      assertThat(last.isAlone()).isTrue();
    }
  }

  @Test
  void aDatabaseInALaterSchemaIsNotOpened() throws SQLException {
    try (Store store = open()) {
      store.write(StoreSamples.add("kept", 1));
    }
    for (boolean schemaExists : List.of(false, true)) {
      if (schemaExists) {
        PostgresServer.execute(url, "create schema staging");
      }
      assertThatThrownBy(() -> openAt(url + "&currentSchema=staging,public"))
          .hasMessageContaining("schema staging")
          .hasMessageContaining("schema public");
    }
    try (Store staging = openAt(url + "&currentSchema=staging")) {
      assertThat(staging.current().isInitial()).isTrue();
    }
    try (Store live = openAt(url + "&currentSchema=PUBLIC,staging")) {
      assertThat(StoreSamples.number(live.current(), "kept")).isEqualTo(1);
    }
  }

  @Test
  void theDestinationMayBeGivenAsParameters() {
    String moved =
        url.replaceFirst(
            "//(.*):(\\d+)/(\\w+)\\?", "//127.0.0.1:$2/postgres?host=$1&port=$2&dbname=$3&");
    try (Store store = openAt(moved)) {
      store.write(StoreSamples.add("kept", 1));
    }
    try (Store store = open()) {
      assertThat(StoreSamples.number(store.current(), "kept")).isEqualTo(1);
    }
    assertThat(JdbcUrl.describe(moved)).contains("dbname=").doesNotContain("password");
  }

  @Test
  void aReadOnlyDatabaseIsNotHealthy() {
    open().close();
    try (Store store = openAt(url + "&options=-c%20default_transaction_read_only=on")) {
      assertThat(store.isHealthy()).isFalse();
      assertThat(store.current().isInitial()).isTrue();
    }
  }

  @Test
  void connectionsThatWereEndedForBeingIdleAreReplaced() {
    try (Store store = openAt(url + "&options=-c%20idle_session_timeout=400")) {
      byte[] bytes = StoreSamples.bytes(1, 100_000);
      Binary file = StoreSamples.upload(store, "file", bytes);
      Parallel.sleep(900);
      assertThat(StoreSamples.download(store, file)).isEqualTo(bytes);
    }
  }

  private Store openAt(String otherUrl) {
    return Store.open(new Location(folder, otherUrl, null), null);
  }

  @Test
  void transfersAcrossServersAreSerializable() {
    try (Store one = open();
        Store two = open()) {
      ConcurrentTransfers.run(List.of(one, two), 150);
      for (Store store : List.of(one, two)) {
        store.awaitSequence(Long.MAX_VALUE);
        assertThat(StoreSamples.number(store.current(), "transfers"))
            .isEqualTo(ConcurrentTransfers.WRITERS * 150);
      }
    }
  }

  @Test
  void randomChangesOnEitherServerReachTheOther() {
    try (Store one = open();
        Store two = open()) {
      Binary file = StoreSamples.upload(one, "file", StoreSamples.bytes(1, ChunkRow.SIZE + 5));
      StoreSamples storeSamples = new StoreSamples(1);
      for (int i = 0; i < 60; i++) {
        Store writer = i % 3 == 0 ? two : one;
        Store reader = i % 3 == 0 ? one : two;
        writer.write(
            before -> storeSamples.change(StoreSamples.set("file", file).apply(before), 15, file));
        reader.awaitSequence(writer.sequence());
        assertThat(SnapshotLines.of(reader.current()))
            .isEqualTo(SnapshotLines.of(writer.current()));
      }
      assertThat(StoreSamples.download(two, file))
          .isEqualTo(StoreSamples.bytes(1, ChunkRow.SIZE + 5));
    }
  }

  @Test
  void anIdleServerFollowsWithoutReloading() {
    try (Store one = open();
        Store two = open()) {
      Entry root = two.current().graph().entry(Stored.ROOT);
      one.writeWithZone(ZoneId.of("Asia/Tokyo"), StoreSamples.table("rows", 5000));
      Parallel.await("the commit", () -> two.sequence() == one.sequence());
      assertThat(two.current().graph().size()).isEqualTo(5003);
      assertThat(two.current().graph().entry(Stored.ROOT)).isSameAs(root);
      assertThat(two.zone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
    }
  }

  @Test
  void aBusyServerStarvesNoOther() {
    try (Store busy = open();
        Store quiet = open()) {
      AtomicBoolean done = new AtomicBoolean();
      var load =
          Parallel.start(
              () ->
                  Parallel.run(
                      8,
                      i -> {
                        while (!done.get()) {
                          busy.write(StoreSamples.add("busy", 1));
                        }
                      }));
      Parallel.await("the load", () -> busy.sequence() > 10);
      for (int i = 0; i < 30; i++) {
        quiet.write(StoreSamples.add("quiet", 1));
      }
      done.set(true);
      load.join();
      assertThat(StoreSamples.number(quiet.current(), "quiet")).isEqualTo(30);
    }
  }

  @Test
  void aLongTransactionLearnsThatAnotherServerWaits() {
    try (Store one = open();
        Store two = open()) {
      one.write(
          before -> {
            assertThatThrownBy(() -> two.write(StoreSamples.add("n", 100), 50))
                .hasMessageContaining("busy");
            Parallel.await("contention", one::isContended);
            return StoreSamples.add("n", 1).apply(before);
          });
      two.write(StoreSamples.add("n", 1));
      assertThat(StoreSamples.number(two.current(), "n")).isEqualTo(2);
    }
  }

  @Test
  void theChangeLogIsBoundedAndAServerThatMissedItsEndReloads() throws Exception {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store one = faultInjector.open(folder, StoreTimeouts.SHARED);
        Store two = open()) {
      one.write(StoreSamples.table("rows", 3));
      two.awaitSequence(one.sequence());
      // Ages the log, as if others had made that many commits while both servers were away.
      faultInjector.update(
          "update frog_head set commit_number = "
              + (ChangeRow.KEPT + 99)
              + ", mark = 7; delete from frog_term where id = 5");
      one.write(StoreSamples.add("n", 1));
      two.awaitSequence(one.sequence());
      assertThat(faultInjector.number("select count(*) from frog_change")).isEqualTo(1);
      assertThat(two.current().graph().size()).isEqualTo(6);
      assertThat(SnapshotLines.of(two.current())).isEqualTo(SnapshotLines.of(one.current()));
    }
  }

  @Test
  void theChangeLogKeepsLargeCommitsByTheirBytes() throws Exception {
    FaultInjector faultInjector = new FaultInjector(location());
    String forgotten = "select count(*) from frog_change where ids is null";
    String oldCommits =
        "insert into frog_change (commit_number, mark, parent, ids)"
            + " select -n, 0, 0, repeat('x', %s)::bytea from generate_series(%s, %s) n";
    try (Store store = faultInjector.open(folder, StoreTimeouts.SHARED)) {
      faultInjector.update(oldCommits.formatted(5000, 1, 100));
      store.write(StoreSamples.scatteredRows(3000));
      assertThat(faultInjector.number(forgotten)).isZero();
      faultInjector.update(oldCommits.formatted(4 << 20, 101, 117));
      store.write(StoreSamples.scatteredRows(3000));
      assertThat(faultInjector.number(forgotten)).isEqualTo(2);
    }
  }

  @Test
  void aDownloadOutlastsADeleteOnAnotherServer() throws IOException {
    StoreTimeouts brief = new StoreTimeouts(900, 60_000);
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store one = faultInjector.open(folder, brief);
        Store two = new FaultInjector(location()).open(folder, brief)) {
      byte[] bytes = StoreSamples.bytes(1, 2 * ChunkRow.SIZE);
      StoreSamples.upload(one, "idle", new byte[1]);
      try (InputStream in =
          two.contents().open(StoreSamples.upload(one, "read", bytes).digest(), 0)) {
        one.write(StoreSamples.delete("read"));
        one.write(StoreSamples.delete("idle"));
        Parallel.await(
            "the idle content to go",
            () -> faultInjector.number("select count(*) from frog_content") == 1);
        assertThat(in.readAllBytes()).isEqualTo(bytes);
      }
      Parallel.await(
          "the rest to go", () -> faultInjector.number("select count(*) from frog_chunk") == 0);
    }
  }

  @Test
  void anOutageStopsWritesThenReadsAndIsGotOver() throws IOException {
    try (Store store =
        new FaultInjector(location()).open(folder, new StoreTimeouts(120_000, 3000))) {
      store.write(StoreSamples.add("n", 1));
      postgres.crash();
      try {
        assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(1);
        assertThatThrownBy(() -> store.write(StoreSamples.add("n", 1)))
            .isInstanceOfSatisfying(
                FrogException.class, e -> assertThat(e.fault()).isEqualTo(Fault.STORE));
        assertThat(store.isHealthy()).isFalse();
        store.awaitSequence(Long.MAX_VALUE);
        Parallel.await("reads to stop", () -> catchThrowable(store::current) != null);
        assertThatThrownBy(store::current).hasMessageContaining("out of reach");
      } finally {
        postgres.start();
      }
      Parallel.await("health", store::isHealthy);
      store.write(StoreSamples.add("n", 1));
      assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(2);
    }
  }

  @Test
  void aCommitCutOffByACrashIsLookedUp() throws IOException {
    FaultInjector faultInjector = new FaultInjector(location());
    try (Store store = faultInjector.open(folder, StoreTimeouts.SHARED)) {
      faultInjector.after =
          operation -> {
            if (operation.equals("commit")) {
              faultInjector.after = FaultInjector.NONE;
              postgres.crash();
              postgres.start();
              throw new SQLException("connection lost");
            }
          };
      store.write(StoreSamples.add("n", 1));
      assertThat(StoreSamples.number(store.current(), "n")).isEqualTo(1);
      assertThat(StoreSamples.number(faultInjector.stored(), "n")).isEqualTo(1);
    }
  }

  @Test
  void aContainersDataSourceServesAsWell() throws Exception {
    DataSource source =
        Class.forName("org.postgresql.ds.PGSimpleDataSource")
            .asSubclass(DataSource.class)
            .getConstructor()
            .newInstance();
    source.getClass().getMethod("setUrl", String.class).invoke(source, url);
    try (Store one = Store.open(new Location(folder, null, source), null);
        Store two = open()) {
      Binary file = StoreSamples.upload(one, "file", new byte[9]);
      two.awaitSequence(one.sequence());
      assertThat(StoreSamples.get(two.current(), "file")).isEqualTo(file);
      assertThat(two.isAlone()).isFalse();
    }
  }

  @Test
  void aBackupMovesADatabaseFromDerbyAndBack() throws IOException {
    Path archive = folder.resolve("archive");
    Location first = Location.of(folder.resolve("first"));
    Location last = Location.of(folder.resolve("last"));
    byte[] bytes = StoreSamples.bytes(1, ChunkRow.SIZE + 1);
    try (Store store = Store.open(first, ZoneId.of("Asia/Tokyo"))) {
      store.write(StoreSamples.set("text", new Text("a\0\uD83D ")));
      StoreSamples.upload(store, "file", bytes);
    }
    for (List<Location> move : List.of(List.of(first, location()), List.of(location(), last))) {
      try (Store store = Store.open(move.get(0), null);
          OutputStream out = Files.newOutputStream(archive)) {
        Backup.write(store, null, out, Progress.NONE);
      }
      Restore.run(move.get(1), archive, false, Progress.NONE);
    }
    try (Store store = Store.open(last, null)) {
      assertThat(StoreSamples.get(store.current(), "text")).isEqualTo(new Text("a\0\uD83D "));
      assertThat(StoreSamples.download(store, (Binary) StoreSamples.get(store.current(), "file")))
          .isEqualTo(bytes);
      assertThat(store.zone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
    }
    try (Store serving = open()) {
      assertThatThrownBy(() -> Restore.run(location(), archive, true, Progress.NONE))
          .hasMessageContaining("in use");
      assertThat(DatabaseCheck.run(serving, Progress.NONE).problems()).isEmpty();
    }
  }

  @Test
  void thePasswordIsInNoError() {
    String address = url.substring(0, url.indexOf('?'));
    Map<String, String> errors =
        Map.of(
            address + "?user=frog&password=secret",
            "password authentication failed",
            url.replace("?", "x?"),
            "does not exist",
            address + "?password=secret%",
            "stray %",
            address + "&password=secret",
            "must have the form",
            address + ";password=secret",
            "must have the form",
            address.replace("//", "//frog:secret@"),
            "must have the form",
            address.replace("//", "//frog:secret?@"),
            "must have the form",
            address.replace("postgresql", "mysql") + "?password=secret",
            "must have the form");
    errors.forEach(
        (bad, words) -> {
          Location where = new Location(folder, bad, null);
          assertThatThrownBy(() -> Store.open(where, null))
              .hasMessageContaining(words)
              .hasMessageNotContaining("secret")
              .hasNoCause();
          assertThat(where.toString()).doesNotContain("secret");
        });
  }
}
