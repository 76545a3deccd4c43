package org.froglingo.engine.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.froglingo.access.Community;
import org.froglingo.access.Snapshot;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.eval.attempt.Observation;
import org.froglingo.graph.Graph;
import org.froglingo.graph.track.ReadLog;
import org.froglingo.syntax.Source;
import org.froglingo.term.Constant;
import org.froglingo.term.EngineKey;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A read whose watch is not outdated still has its old answer, and most commits outdate few. */
class ReadIndexTest {
  @TempDir Path folder;

  private record Read(Stored account, String statement) {}

  private record Kept(String answer, ReadIndex.Watch watch) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aWatchOutlastsNoChangeOfItsAnswer(long seed) {
    try (RandomSite pond = new RandomSite(folder, seed)) {
      ReadIndex index = new ReadIndex(pond.database.store());
      Map<Read, Kept> kept = new LinkedHashMap<>();
      for (Stored account : List.of(Stored.ANYONE, pond.ann, pond.site)) {
        for (String statement : pond.reads()) {
          Read read = new Read(account, statement);
          kept.put(read, keep(pond, index, read));
        }
      }
      int survived = 0;
      int changed = 0;
      int writes = 100;
      for (int i = 0; i < writes; i++) {
        String write = pond.write();
        assertThat(index.catchUp()).isTrue();
        for (Map.Entry<Read, Kept> each : kept.entrySet()) {
          String fresh = answer(pond, each.getKey(), null);
          if (each.getValue().watch().isOutdated()) {
            changed += fresh.equals(each.getValue().answer()) ? 0 : 1;
            each.setValue(keep(pond, index, each.getKey()));
          } else {
            survived++;
          }
          assertThat(each.getValue().answer())
              .as("%s after %s", each.getKey(), write)
              .isEqualTo(fresh);
        }
      }
      assertThat(changed).isGreaterThan(writes);
      assertThat(survived).isGreaterThan(writes * kept.size() / 2);
    }
  }

  @Test
  void otherRowsTablesAndSitesOutdateNothing() {
    try (RandomSite pond = new RandomSite(folder, 1)) {
      ReadIndex index = new ReadIndex(pond.database.store());
      Kept cell = keep(pond, index, new Read(pond.site, "big 7 price"));
      Kept table =
          keep(
              pond,
              index,
              new Read(Stored.ANYONE, "sum (select big $k price + 1 where big $k != null)"));
      pond.run("create note 1 words = \"x\"", "create secret 9 = 9");
      pond.database.session().execute("create elsewhere 1 price = 1");
      index.catchUp();
      assertThat(table.watch().isOutdated()).isFalse();
      pond.run("create big 999 price = 1");
      index.catchUp();
      assertThat(table.watch().isOutdated()).isTrue();
      assertThat(cell.watch().isOutdated()).isFalse();
    }
  }

  /** The next reader of any site works through what a commit announces. */
  @ParameterizedTest
  @ValueSource(ints = {13, 14, 15, 16, 17, 200})
  void aDeepWriteAnnouncesFewTopicsAndStillOutdatesItsReaders(int depth) {
    try (RandomSite pond = new RandomSite(folder, 1)) {
      String table = "deep" + " 1".repeat(depth);
      pond.run("create " + table + " 1 price = 1");
      ReadIndex index = new ReadIndex(pond.database.store());
      List<Kept> reads =
          Stream.of(
                  "select $k where # $k price == 2",
                  "select $x where $x {+ # and $x == 2",
                  "print #")
              .map(read -> keep(pond, index, new Read(pond.site, read.replace("#", table))))
              .toList();
      Snapshot before = pond.database.snapshot();
      pond.run("update " + table + " 1 price = 2");
      index.catchUp();
      assertThat(reads).allMatch(read -> read.watch().isOutdated());
      AtomicInteger topics = new AtomicInteger();
      SnapshotChanges.announce(before, pond.database.snapshot(), topic -> topics.incrementAndGet());
      assertThat(topics.get()).isLessThan(100);
    }
  }

  /** Anybody can time whether an answer was kept, so that must not confirm a guess. */
  @ParameterizedTest
  @CsvSource({
    "select $x where $x == #, record payroll salary 1 = 4711",
    "select $x where mterm $x == #, create payroll salary 4711 = 1",
    "select $x where $x == menu #, create payroll vote 1 = //pond menu 4711",
    "select $x where mterm $x == menu #, create payroll vote (//pond menu 4711) = 1",
    "menu (//payroll member #), create payroll member 4711 name = 1",
    "menu (//payroll code # (//pond mine 1)), delete pond mine 1",
    "findusr (//payroll staff) \"#@example.com\", newusr (payroll staff) \"4711@example.com\" \"pw\""
  })
  void aRightGuessAtHiddenDataIsOutdatedJustAsAWrongOne(String guess, String write) {
    try (RandomSite pond = new RandomSite(folder, 1)) {
      pond.run("create menu 4711", "create menu 4712", "create mine 1", "grtacc menu anyone");
      Session root = pond.database.session();
      Stream.of(
              "addusr payroll \"pw\"",
              "cd payroll",
              "create salary 1 = 1",
              "create member 1",
              "create code 4711",
              "create staff",
              "grtacc staff anyone",
              "cd //")
          .forEach(root::execute);
      ReadIndex index = new ReadIndex(pond.database.store());
      Kept right = keep(pond, index, new Read(Stored.ANYONE, guess.replace("#", "4711")));
      Kept wrong = keep(pond, index, new Read(Stored.ANYONE, guess.replace("#", "4712")));
      root.execute(write);
      index.catchUp();
      assertThat(right.watch().isOutdated()).isEqualTo(wrong.watch().isOutdated());
    }
  }

  @Test
  void aLargeReadForWhichThereIsNoRoomDependsOnEveryCommit() {
    try (RandomSite pond = new RandomSite(folder, 1)) {
      ReadIndex index = new ReadIndex(pond.database.store(), 5000);
      ReadIndex.Watch first = watch(index, 4000);
      ReadIndex.Watch tooMany = watch(index, 4000);
      watch(index, 1000);
      ReadIndex.Watch small = watch(index, ReadIndex.FEW_TOPICS);
      pond.run("create note 1 words = 1");
      index.catchUp();
      assertThat(tooMany.isOutdated()).isTrue();
      assertThat(first.isOutdated()).isFalse();
      assertThat(small.isOutdated()).isFalse();
      index.remove(first);
      ReadIndex.Watch later = watch(index, 3000);
      pond.run("create note 2 words = 1");
      index.catchUp();
      assertThat(later.isOutdated()).isFalse();
    }
  }

  private static ReadIndex.Watch watch(ReadIndex index, int topics) {
    ReadIndex.Watch watch =
        new ReadIndex.Watch(LongStream.rangeClosed(1, topics).toArray(), () -> {});
    index.add(watch, index.now());
    return watch;
  }

  @Test
  void aCommitDuringTheReadOutdatesIt() {
    try (RandomSite pond = new RandomSite(folder, 1)) {
      ReadIndex index = new ReadIndex(pond.database.store());
      ReadIndex.Moment moment = index.now();
      Observation observation = Observation.withoutInputs(moment.snapshot());
      pond.run("update big 7 price = 70");
      assertThat(answer(pond, new Read(pond.site, "big 7 price"), observation))
          .contains("1")
          .doesNotContain("70");
      ReadIndex.Watch watch = new ReadIndex.Watch(observation.topics(), () -> {});
      index.add(watch, moment);
      assertThat(watch.isOutdated()).isTrue();
    }
  }

  /** A new way to read the graph or the community cannot be added without reporting itself. */
  @Test
  void everyWayToReadReportsATopic() throws ReflectiveOperationException {
    Set<String> readNothing =
        Set.of("tracked", "trackedFor", "isTracked", "version", "cachedCell", "with", "without");
    try (RandomSite pond = new RandomSite(folder, 1)) {
      Map<Class<?>, Object> samples =
          Map.of(
              Stored.class,
              pond.ann,
              Key.class,
              Int.of(1),
              Constant.class,
              Int.of(1),
              Name.class,
              new Name("diary"),
              EngineKey.class,
              new EngineKey(Int.of(1)),
              String.class,
              "x",
              List.class,
              List.of(Stored.ROOT),
              boolean.class,
              true,
              Consumer.class,
              (Consumer<?>) any -> {},
              Predicate.class,
              (Predicate<?>) any -> true);
      for (Class<?> type : List.of(Graph.class, Community.class)) {
        for (Method method : type.getDeclaredMethods()) {
          if (Modifier.isPrivate(method.getModifiers())
              || Modifier.isStatic(method.getModifiers())
              || readNothing.contains(method.getName())) {
            continue;
          }
          ReadLog log = new ReadLog();
          Snapshot tracked = pond.database.snapshot().tracked(log);
          method.setAccessible(true);
          Object result =
              method.invoke(
                  type == Graph.class ? tracked.graph() : tracked.community(),
                  Stream.of(method.getParameterTypes()).map(samples::get).toArray());
          if (result instanceof Iterable<?> lazy) {
            lazy.forEach(item -> {});
          }
          assertThat(log.topics()).as(method.toString()).isNotEmpty();
        }
      }
    }
  }

  private static Kept keep(RandomSite pond, ReadIndex index, Read read) {
    ReadIndex.Moment moment = index.now();
    Observation observation = Observation.withoutInputs(moment.snapshot());
    String answer = answer(pond, read, observation);
    ReadIndex.Watch watch = new ReadIndex.Watch(observation.topics(), () -> {});
    index.add(watch, moment);
    return new Kept(answer, watch);
  }

  private static String answer(RandomSite pond, Read read, @Nullable Observation observation) {
    Client client =
        new Client() {
          @Override
          public @Nullable Observation observation() {
            return observation;
          }
        };
    try {
      return pond.database
          .remoteSession(read.account(), pond.site)
          .execute(Source.of(read.statement()), client)
          .toString();
    } catch (FrogException failure) {
      assertThat(failure.fault()).as(read.statement()).isNotEqualTo(Fault.SYNTAX);
      return failure.reason();
    }
  }
}
