package org.froglingo.engine.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.engine.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site's many jobs take neither the other sites' room nor their turns at writing. */
class ManyJobsTest {
  private Database database;
  private JobList jobs;

  @BeforeEach
  void addJobs(@TempDir Path folder) {
    Settings settings = Settings.of(Map.of("password.memory", "8K", "limit.data", "900K"));
    database = Database.throwAway(folder, settings, () -> Instant.EPOCH);
    Session shop = database.session();
    JobFixture.run(shop, "passwd . \"pw\"", "addusr shop \"pw\"", "login shop \"pw\"");
    shop.execute("create go $n = fail \"" + "\u03a3".repeat(500) + "\"");
    for (int i = 0; i < 600; i++) {
      shop.execute("later 0 (go 1)");
    }
    jobs = new JobList(database, shop.account());
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void reasonsStayWithinTheSitesShare() {
    assertThat(JobScheduler.runDue(database, (message, sender) -> {}, 1000)).isTrue();
    assertThat(jobs.size()).isEqualTo(600);
    assertThat(jobs.lines(1).get(0).reason()).isNotEmpty();
    assertThat(database.store().heapBytes()).isLessThan(900 << 10);
  }

  @Test
  void manyAreCancelledInSeveralCommits() {
    long before = database.store().sequence();
    assertThat(jobs.cancel(JobList.choice("all"))).isEqualTo(600);
    assertThat(jobs.size()).isZero();
    assertThat(database.store().sequence()).isGreaterThan(before + 1);
  }
}
