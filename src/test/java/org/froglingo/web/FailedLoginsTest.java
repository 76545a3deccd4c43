package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.store.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailedLoginsTest {
  @TempDir Path folder;

  @Test
  void theCountsDoNotTellWhoHasSignedUp() throws Exception {
    SampleSites.create(folder.resolve("db"));
    try (Database database =
            Database.open(Location.of(folder.resolve("db")), Settings.of(Map.of()));
        InProcessTomcat server = new InProcessTomcat(database, "", folder.resolve("tomcat"))) {
      RawHttpClient visitor = server.client(SampleSites.STORE);
      RawHttpClient owner = visitor.as("", SampleSites.PASSWORD);
      assertThat(owner.eval("create members").status()).isEqualTo(200);
      assertThat(owner.eval("newusr members \"kim@example.com\" \"a long password\"").status())
          .isEqualTo(200);
      for (String name : List.of("kim@example.com", "nobody@example.com")) {
        for (int i = 0; i < 5; i++) {
          assertThat(visitor.as("members/" + name, "wrong").get("/").status()).isEqualTo(401);
        }
        for (String home : List.of("members", "//" + SampleSites.STORE + " members", "missing")) {
          assertThat(visitor.eval("login %s \"%s\" \"wrong\"".formatted(home, name)).status())
              .as(home + " " + name)
              .isEqualTo(429);
        }
      }
    }
  }
}
