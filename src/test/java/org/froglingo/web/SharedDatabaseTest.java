package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.store.Location;
import org.froglingo.store.PostgresServer;
import org.froglingo.web.http.PercentEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two servers on one PostgreSQL database. */
class SharedDatabaseTest {
  @Test
  void aClientReadsItsOwnWriteAnywhereAndAnOutageIsTold(@TempDir Path folder) throws Exception {
    try (PostgresServer postgres = new PostgresServer()) {
      String url = postgres.newDatabase();
      try (Database one =
              Database.open(
                  new Location(folder.resolve("one"), url, null), ScratchDatabase.SETTINGS);
          Database two =
              Database.open(
                  new Location(folder.resolve("two"), url, null), ScratchDatabase.SETTINGS);
          InProcessTomcat first = new InProcessTomcat(one, "", folder.resolve("first"));
          InProcessTomcat second = new InProcessTomcat(two, "", folder.resolve("second"))) {
        SampleSites.install(one);
        readsItsOwnWrites(first.client(SampleSites.STORE), second.client(SampleSites.STORE));
        tellsNoCountOfCommits(first.client(SampleSites.STORE));
        outlastsAnOutage(postgres, first.client(SampleSites.STORE));
      }
    }
  }

  private static void readsItsOwnWrites(RawHttpClient first, RawHttpClient second) {
    for (int i = 1; i <= 40; i++) {
      ReceivedResponse written = first.post("/bump 1", "");
      RawHttpClient reader =
          i % 2 == 0
              ? second.with("Cookie", written.cookie("frog_sequence"))
              : second.with("Frog-Sequence", written.header("Frog-Sequence"));
      assertThat(reader.get("/counter").brief()).isEqualTo("200 " + i);
    }
    ReceivedResponse login =
        first.post(
            "/_frog/login",
            "account=clerk&password=" + PercentEncoding.encodeValue(SampleSites.PASSWORD));
    String cookies = login.cookie("frog_login") + "; " + login.cookie("frog_sequence");
    assertThat(second.with("Cookie", cookies).get("/whoami 0").text()).isEqualTo("clerk");
    assertThat(second.with("Frog-Sequence", "999999999999").get("/counter").header("Set-Cookie"))
        .isEmpty();
  }

  /** The count would show what a hidden job did, such as whether it had mail to send. */
  private static void tellsNoCountOfCommits(RawHttpClient store) {
    assertThat(store.post("/counter", "").header("Frog-Sequence"))
        .isNotEqualTo(store.post("/counter", "").header("Frog-Sequence"));
  }

  private static void outlastsAnOutage(PostgresServer postgres, RawHttpClient store)
      throws InterruptedException {
    postgres.crash();
    try {
      assertThat(store.post("/bump 1", "").brief())
          .isEqualTo("503 The database is not available; frog.log says why.");
      awaitHealth(store, 503);
      assertThat(store.get("/counter").brief()).isEqualTo("200 40");
    } finally {
      postgres.start();
    }
    awaitHealth(store, 200);
    assertThat(store.post("/bump 1", "").brief()).isEqualTo("200 41");
  }

  private static void awaitHealth(RawHttpClient store, int status) throws InterruptedException {
    for (int i = 0; i < 300 && store.get("/_frog/health").status() != status; i++) {
      Thread.sleep(100);
    }
    assertThat(store.get("/_frog/health").status()).isEqualTo(status);
  }
}
