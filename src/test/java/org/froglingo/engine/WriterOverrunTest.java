package org.froglingo.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.froglingo.eval.Client;
import org.froglingo.share.Requester;
import org.froglingo.term.Int;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WriterOverrunTest {
  private static final String FULL = "while others wait: 50 ";
  private static final String SHORT = "while other sites wait: 10 ";

  private record Visitor(Requester requester) implements Client {
    Visitor(long site, long account) {
      this(new Requester(site, "", account));
    }
  }

  /** Takes the write lock and loops until it is stopped, while the other waits. Says why. */
  private static String overrun(Database database, Visitor holder, Visitor waiter)
      throws InterruptedException {
    Thread other =
        new Thread(
            () -> database.store().write(snapshot -> snapshot, waiter.requester(), Long.MAX_VALUE));
    Throwable failure =
        catchThrowable(
            () ->
                database
                    .remoteSession(Stored.ROOT, Stored.ROOT)
                    .transact(
                        holder,
                        frame -> {
                          frame.execution().requireWriter();
                          other.start();
                          while (!database.store().isContended()) {
                            LockSupport.parkNanos(1_000_000);
                          }
                          while (true) {
                            frame.budget().step();
                          }
                        }));
    other.join();
    return failure.getMessage();
  }

  @Test
  void aRequestThatTakesNoStepsLosesTheLockToOneThatWaits(@TempDir Path folder) {
    try (Database database = Database.throwAway(folder, Settings.of(Map.of()), Instant::now)) {
      Session visitor = database.remoteSession(Stored.ROOT, Stored.ROOT);
      assertThatThrownBy(
              () ->
                  visitor.transact(
                      new Visitor(1, 1),
                      frame -> {
                        frame.execution().requireWriter();
                        return CompletableFuture.supplyAsync(
                                () -> database.session().execute("create other = 1"))
                            .join();
                      }))
          .hasMessageContaining("Other writes waited too long");
      assertThat(database.session().execute("other")).isEqualTo(new Result.Single(new Int(1)));
    }
  }

  @Test
  void aSiteThatRanOverKeepsOtherSitesWaitingLessForAWhile(@TempDir Path folder)
      throws InterruptedException {
    AtomicLong seconds = new AtomicLong();
    Settings settings = Settings.of(Map.of("limit.writer", "50", "limit.millis", "1M"));
    try (Database database =
        Database.throwAway(folder, settings, () -> Instant.ofEpochSecond(seconds.get()))) {
      Visitor busy = new Visitor(1, 1);
      Visitor sameSite = new Visitor(1, 2);
      Visitor calm = new Visitor(2, 3);

      assertThat(overrun(database, busy, calm)).contains(FULL);
      assertThat(overrun(database, sameSite, calm)).contains(SHORT);
      assertThat(overrun(database, busy, sameSite)).contains(FULL);
      assertThat(overrun(database, calm, busy)).contains(FULL);

      seconds.set(9);
      assertThat(overrun(database, busy, calm)).contains(SHORT);
      seconds.set(10);
      assertThat(overrun(database, busy, calm)).contains(FULL);
    }
  }
}
