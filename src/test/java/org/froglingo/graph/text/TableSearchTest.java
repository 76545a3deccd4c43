package org.froglingo.graph.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableSearchTest {
  @Test
  void aSearchThatWaitsForMemoryStopsNoOther(@TempDir Path folder) {
    try (Database database =
        Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system())) {
      Session session = database.session();
      session.execute("create notes 1 = \"frog\"");
      session.execute("search notes \"frog\"");
      session.execute("update notes 1 = join (range 1 9000) \" \"");
      Stored notes = (Stored) ((Result.Single) session.execute("notes")).term();
      List<Result> meanwhile = new ArrayList<>();
      TableSearch.run(
          SearchedTable.whole(database.snapshot().graph(), notes),
          TextQuery.of("7", null),
          database.services().wordIndexes(),
          new TableSearch.Charges() {
            @Override
            public void beforeRun(long weight) {}

            @Override
            public void makeRoom(long bytes) {
              meanwhile.add(
                  CompletableFuture.supplyAsync(() -> session.execute("search notes \"7\""))
                      .orTimeout(30, TimeUnit.SECONDS)
                      .join());
            }

            @Override
            public void keep(long bytes) {}
          });
      assertThat(meanwhile).hasSize(1);
    }
  }
}
