package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.froglingo.MockPeer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetchMemoryTest {
  @TempDir Path folder;

  @Test
  void whatAStatementHasFetchedIsCountedUntilItEnds() throws Exception {
    try (MockPeer peer = new MockPeer();
        LiveSite pond =
            new LiveSite(folder, Map.of("fetch.allow", peer.pair(), "limit.buffers", "2M"))) {
      peer.answerWith(exchange -> MockPeer.reply(exchange, 200, "x".repeat(800_000)));
      String status = "(fetch {url: \"http://" + peer.pair() + "/\"}) status";
      pond.run(
          "route \"GET /two\" (" + status + " + " + status + ")",
          "route \"GET /three\" (" + status + " + " + status + " + " + status + ")");
      assertThat(pond.visitor.get("/three").text()).contains("limit.buffers");
      assertThat(pond.visitor.get("/two").text()).isEqualTo("400");
      assertThat(pond.visitor.get("/two").text()).isEqualTo("400");
    }
  }
}
