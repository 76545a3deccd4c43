package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.froglingo.engine.Database;
import org.froglingo.engine.Settings;
import org.froglingo.share.FairPermits;
import org.froglingo.share.Requester;
import org.froglingo.share.SharedCapacity;
import org.froglingo.store.Location;
import org.froglingo.term.Stored;
import org.froglingo.web.request.SiteLookup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a request holds in memory is counted, before and after its statement too. */
class RequestMemoryTest {
  private static final String LONG =
      "(replace \"%s\" \"x\" \"%s\")".formatted("x".repeat(500), "y".repeat(1000));
  private static final String ROWS = "select " + LONG + ", $n where $n == range 1 4";

  @TempDir static Path folder;
  private static Database database;
  private static InProcessTomcat server;
  private static RawHttpClient visitor;
  private static RawHttpClient owner;

  @BeforeAll
  static void start() throws Exception {
    SampleSites.create(folder.resolve("db"));
    database =
        Database.open(
            Location.of(folder.resolve("db")),
            Settings.of(
                Map.of(
                    "limit.buffers",
                    "1600K",
                    "limit.built",
                    "5M",
                    "limit.heavy",
                    "1",
                    "limit.millis",
                    "60000")));
    server = new InProcessTomcat(database, "", folder.resolve("tomcat"));
    visitor = server.client(SampleSites.STORE);
    owner = visitor.as("", SampleSites.PASSWORD);
  }

  @AfterAll
  static void stop() throws Exception {
    server.close();
    database.close();
  }

  private static String console(String operation, String text) {
    String form = "text=" + URLEncoder.encode(text, StandardCharsets.UTF_8);
    return start(owner.post("/_frog/api/" + operation, form));
  }

  private static String preview(String name, String content) {
    return start(
        owner.post(
            "/_frog/api/preview",
            new MultipartBody().text("home", "~").file("file", name, content)));
  }

  private static String start(ReceivedResponse response) {
    return response.text().substring(0, Math.min(300, response.text().length()));
  }

  @Test
  void aWriteDoesNotMakeRoomForALongAnswer() {
    assertThat(start(owner.eval("(create written = 1), (" + ROWS + ")")))
        .contains("limit.buffers", "What the statement wrote is stored.");
    assertThat(owner.eval("written").text()).isEqualTo("1");
  }

  @Test
  void theConsolesAnswersAreCounted() {
    assertThat(console("download", ROWS)).contains("limit.buffers");
    assertThat(console("run", ("1, " + LONG + ";").repeat(10))).contains("limit.buffers");
    assertThat(console("run", "select " + "$n, ".repeat(50) + "0 where $n == range 1 500"))
        .contains("limit.buffers");
  }

  @Test
  void theConsoleIsNotChargedForTheResultsThatItDrops() {
    String script = "select $n where $n == range 1 100;".repeat(100);
    assertThat(owner.post("/_frog/api/run", "text=" + script).text())
        .contains("\"skipped\":80")
        .doesNotContain("failure");
  }

  @Test
  void theConsoleIsChargedOnlyForThePartOfAResultThatItShows() {
    for (String statement :
        List.of(
            "1, (" + ROWS + ")",
            "{a: " + LONG + ", b: " + LONG + "}",
            "select [" + LONG + "] where $n == range 1 4")) {
      String form = "text=" + URLEncoder.encode(statement, StandardCharsets.UTF_8);
      String answer = owner.post("/_frog/api/run", form).text();
      assertThat(answer.replaceAll("[xy]{9,}", "")).contains("…\",\"cut\":true");
    }
  }

  @Test
  void aStreamsEventIsCountedWithTheBytesThatEachLineAdds() throws Exception {
    String lines = "/replace @a @b @c?b=x&a=" + "x".repeat(1000) + "&c=" + "%0A".repeat(200);
    assertThat(visitor.get(lines).status()).isEqualTo(200);
    try (EventClient stream = new EventClient(visitor, lines)) {
      assertThat(stream.head).doesNotContain(EventClient.ACCEPT);
    }
  }

  @Test
  void eachFieldIsCountedHoweverShortItIs() {
    assertThat(visitor.post("/length @a", "a=1&".repeat(1000)).text()).isEqualTo("1");
    assertThat(visitor.post("/length @a", "a=1&".repeat(9000)).text()).contains("limit.buffers");
  }

  @Test
  void aKeyIsShortEnoughToBePrintedAnywhere() {
    assertThat(start(owner.eval("($k = " + LONG + "), (create keyed $k = 1)")))
        .contains("limit.keys");
  }

  @Test
  void aLongFailureIsCutOff() {
    assertThat(visitor.eval("fail " + LONG).bytes().length).isBetween(16_000, 17_000);
  }

  @Test
  void anImportsFirstPassIsCounted() {
    assertThat(preview("t.csv", "a,b\n1,2\n")).contains("\"rows\":1");
    assertThat(preview("t.csv", "a\n1" + ",".repeat(200_000))).contains("limit.built");
    assertThat(preview("t.csv", "a,".repeat(6000) + "a\n1,2\n")).contains("limit.built");
    assertThat(preview("t.json", "[" + "1,".repeat(200_000) + "1]")).contains("limit.built");
  }

  @Test
  void statementsOfMiddlingSizeShareTheirMemory() {
    Stored site =
        Objects.requireNonNull(SiteLookup.find(database.snapshot(), SampleSites.STORE, null));
    SharedCapacity shared = database.services().lightBytes();
    long all = Runtime.getRuntime().maxMemory();
    assertThat(owner.eval("create text = \"" + "x".repeat(300_000) + "\"").status()).isEqualTo(200);
    shared.acquire(site, all, true);
    try (FairPermits.Permit held = database.services().heavy().acquire(Requester.LOCAL, 0)) {
      assertThat(held).isNotNull();
      assertThat(visitor.eval("length " + LONG).text()).contains("limit.heavy");
      assertThat(start(owner.eval("dtform text 1"))).contains("limit.heavy");
      assertThat(visitor.eval("length \"short\"").text()).isEqualTo("5");
      assertThat(visitor.at(SampleSites.OTHER).eval("length " + LONG).text()).isEqualTo("500000");
    } finally {
      shared.release(site, all);
    }
  }
}
