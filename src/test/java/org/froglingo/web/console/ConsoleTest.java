package org.froglingo.web.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.froglingo.access.Secrets;
import org.froglingo.store.content.ContentStore;
import org.froglingo.web.MultipartBody;
import org.froglingo.web.RawHttpClient;
import org.froglingo.web.ReceivedResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the console's routes tell and allow each account. */
class ConsoleTest {
  @TempDir static Path folder;
  private static PondSites pondSites;
  private static RawHttpClient pond;
  private static RawHttpClient ann;

  @BeforeAll
  static void start() throws Exception {
    pondSites = new PondSites(folder);
    pond = pondSites.http.as("pond", PondSites.PASSWORD).json();
    ann = pondSites.http.as("ann", PondSites.PASSWORD).json();
  }

  @AfterAll
  static void stop() throws Exception {
    pondSites.close();
  }

  private static String ask(RawHttpClient client, String route, String... fields) {
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < fields.length; i += 2) {
      pairs.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], StandardCharsets.UTF_8));
    }
    return client.post("/_frog/api/" + route, String.join("&", pairs)).text();
  }

  @Test
  void needsASignInAndAPostFromItsOwnOrigin() {
    assertThat(pondSites.http.get("/_frog/").header("Location")).isEqualTo("/app/_frog/login");
    assertThat(pondSites.http.post("/_frog/api/term", "term=//pond+lottery").status())
        .isEqualTo(401);
    assertThat(pond.get("/_frog/api/accounts").status()).isEqualTo(404);
    assertThat(
            pond.with("Origin", "http://marsh.localhost").post("/_frog/api/accounts", "").status())
        .isEqualTo(403);
  }

  @Test
  void showsUseAndSetsQuotasOnlyForWhatTheAccountManages() {
    assertThat(ask(pond, "quota", "account", "//pond ann", "files", "3G")).isEqualTo("{}");
    assertThat(ask(ann, "storage", "account", "//pond ann")).contains("\"quota\":\"3G\"");
    assertThat(ask(pond, "accounts")).contains("\"quota\":\"3G\"");
    assertThat(ask(ann, "quota", "account", "//pond ann", "files", "none")).contains("privilege");
    for (String other : List.of("//pond", "//pond bob", "//marsh", "anyone")) {
      assertThat(ask(ann, "storage", "account", other)).contains("error").doesNotContain("used");
    }
  }

  @Test
  void anUploadIsStoredOnlyIfAStatementKeepsIt() throws Exception {
    byte[] bytes = new byte[600_000];
    String digest = HexFormat.of().formatHex(Secrets.sha256().digest(bytes));
    ContentStore contents = pondSites.database.store().contents();
    MultipartBody upload = new MultipartBody().file("f", "a.bin", bytes);
    ask(pond, "quota", "account", "//pond bob", "files", "500K");
    assertThat(pondSites.http.post("/nowhere @f", upload).status()).isBetween(400, 499);
    assertThat(pondSites.http.post("/create a = @f", upload).status()).isBetween(401, 403);
    assertThat(pondSites.http.post("/filesize @f", upload).text()).isEqualTo("600000");
    assertThat(pond.post("/(create a = @f), fail 1", upload).status()).isEqualTo(422);
    assertThat(pond.post("/create bob a = @f", upload).status()).isEqualTo(413);
    // An answer can arrive just before its request lets go of the temporary file.
    for (int tries = 0; isReadable(contents, digest); tries++) {
      assertThat(tries).as("the content is still there").isLessThan(200);
      Thread.sleep(50);
    }
    assertThat(pond.post("/create upload = @f", upload).status()).isEqualTo(200);
    assertThat(pondSites.http.as("pond", PondSites.PASSWORD).get("/upload").bytes())
        .isEqualTo(bytes);
  }

  private static boolean isReadable(ContentStore contents, String digest) {
    try (InputStream in = contents.open(digest, 0)) {
      return in.read() >= 0;
    } catch (IOException notThere) {
      return false;
    }
  }

  @Test
  void servesOnlyItsOwnFilesUnderAStrictPolicy() {
    ReceivedResponse page = pond.get("/_frog/");
    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'none'", "frame-ancestors 'none'", "trusted-types 'none'")
        .doesNotContain("unsafe");
    assertThat(page.header("Cross-Origin-Opener-Policy")).isEqualTo("same-origin");
    ReceivedResponse script = pondSites.http.get("/_frog/console/lib/d3/d3.min.js");
    assertThat(script.header("Content-Type")).startsWith("text/javascript");
    assertThat(
            pondSites
                .http
                .with("If-None-Match", script.header("ETag"))
                .get("/_frog/console/lib/d3/d3.min.js")
                .status())
        .isEqualTo(304);
    for (String path :
        List.of("Console.class", "index.html", "lib", "none.js", "style//base.css")) {
      assertThat(pond.get("/_frog/console/" + path).status()).as(path).isEqualTo(404);
    }
  }

  @Test
  void answersAlikeForTheUnreadableAndTheMissing() {
    for (String route :
        List.of("term", "entry", "source", "neighbourhood", "deletion", "privileges")) {
      assertThat(ask(ann, route, "term", "//pond secret"))
          .as(route)
          .contains("not_found")
          .isEqualTo(ask(ann, route, "term", "//pond absent"));
    }
    assertThat(ask(ann, "term", "term", "//pond"))
        .contains("frogs")
        .doesNotContain("secret", "sightings", "bob");
    assertThat(ask(ann, "complete", "after", "//pond", "prefix", "s")).isEqualTo("{\"names\":[]}");
    assertThat(ask(pond, "complete", "after", "//pond", "prefix", "se")).contains("secret");
  }

  @Test
  void showsCodeOnlyToItsAdministrators() {
    for (String route : List.of("term", "neighbourhood")) {
      for (String term : List.of("//pond lottery", "//pond lottery $n")) {
        assertThat(ask(ann, route, "term", term))
            .contains("\"rule\"")
            .doesNotContain("9242922", "7001");
        assertThat(ask(pond, route, "term", term)).contains("9242922", "7001");
      }
    }
    assertThat(ask(ann, "term", "term", "//pond hint"))
        .contains("reference")
        .doesNotContain("secret");

    pond.post(
        "/_frog/api/upload",
        new MultipartBody()
            .text("into", "//pond")
            .text("paths", "quiz.html")
            .file("file0", "quiz.html", "<p><frog>31337 * 2</frog>"));
    pondSites.asPond("grtacc quiz.html anyone");
    assertThat(ask(pond, "source", "term", "//pond quiz.html")).contains("31337");
    assertThat(ask(ann, "source", "term", "//pond quiz.html"))
        .contains("privilege")
        .doesNotContain("31337");
    assertThat(ask(ann, "term", "term", "//pond quiz.html"))
        .contains("\"page\"")
        .doesNotContain("31337");
  }

  @Test
  void previewsADeleteAlikeWhateverElseDependsOnTheTerm() {
    pondSites.asPond("create toads 1 size = 5; grtacc toads anyone");
    String before = ask(pond, "deletion", "term", "//pond toads");
    String picture = ask(pond, "neighbourhood", "term", "//pond toads 1");
    pondSites.run(
        "login marsh \"croak\"; create notes (//pond toads 1) = 1; create best = //pond toads 1");
    assertThat(ask(pond, "deletion", "term", "//pond toads"))
        .contains("toads 1 size")
        .isEqualTo(before);
    assertThat(ask(pond, "neighbourhood", "term", "//pond toads 1")).isEqualTo(picture);
  }

  @Test
  void showsOthersOnlyTheGrantsThatTheyHold() {
    pondSites.asPond(
        "create reeds 1 = 1; grtacc reeds ann; grtadm reeds bob; grtacc reeds $u:[4711 > 1]");
    assertThat(ask(pond, "privileges", "term", "//pond reeds 1"))
        .contains("//pond ann", "//pond bob", "4711");
    assertThat(ask(ann, "privileges", "term", "//pond reeds 1"))
        .contains("//pond ann")
        .doesNotContain("bob", "4711");
  }

  @Test
  void keepsAccountsAndTokensToTheirManagers() {
    assertThat(ask(pond, "accounts")).contains("//pond ann").doesNotContain("marsh", "argon");
    assertThat(ask(ann, "accounts")).contains("\"total\":0");
    for (String other : List.of("//pond", "//pond bob", "//marsh")) {
      for (String route : List.of("tokens", "issue", "revoke")) {
        assertThat(ask(ann, route, "account", other, "label", "x", "password", PondSites.PASSWORD))
            .contains("\"privilege\"");
      }
    }
    assertThat(ask(ann, "issue", "account", "//pond ann", "label", "x"))
        .contains("password is wrong");
    assertThat(ask(ann, "tokens", "account", "//pond ann")).isEqualTo("{\"tokens\":[]}");
  }

  @Test
  void writesOnlyWhereTheAccountAdministers() {
    MultipartBody upload =
        new MultipartBody()
            .text("into", "//pond frogs")
            .text("paths", "a.txt")
            .file("file0", "a.txt", "a");
    MultipartBody table =
        new MultipartBody().text("home", "//pond frogs").file("file", "a.csv", "a,b\n1,2\n");
    assertThat(ann.post("/_frog/api/upload", upload).text()).contains("\"privilege\"");
    assertThat(ann.post("/_frog/api/import", table).text()).contains("\"privilege\"");
    assertThat(ask(ann, "do", "statement", "delete //pond frogs 1")).contains("\"privilege\"");
    assertThat(pondSites.asPond("frogs 1 spotted")).isEqualTo("42");
  }

  @Test
  void boundsTheLinesOfAField() {
    assertThat(ask(ann, "upload", "paths", "a\n".repeat(10_001))).contains("limit.fields");
  }

  @Test
  void loadsAllOfAnUploadOrNothing() {
    MultipartBody multipartBody =
        new MultipartBody()
            .text("into", "//pond")
            .text("paths", "half%2Fa.txt\nhalf%2Fb.frog")
            .file("file0", "a.txt", "a")
            .file("file1", "b.frog", "\nb = (;");
    assertThat(pond.post("/_frog/api/upload", multipartBody).text())
        .contains("b.frog", "\"line\":2");
    assertThat(ask(pond, "term", "term", "//pond half")).contains("not_found");
  }

  @Test
  void offersNoEditorThatWouldMakeAnInertUploadLive() {
    pondSites.asPond(
        "create inbox.html = 0; create send $f = (update inbox.html = $f); grtacc send anyone");
    ann.post(
        "/_frog/eval",
        new MultipartBody()
            .text("statement", "//pond send @f")
            .file("f", "inbox.html", "<script>1</script>"));
    assertThat(ask(pond, "term", "term", "//pond inbox.html"))
        .contains("\"file\"", "\"source\":false");
    assertThat(ask(pond, "source", "term", "//pond inbox.html")).contains("error");
  }

  @Test
  void neverWritesForAPlanOrADownload() {
    pondSites.asPond("create tally = 0");
    String writing = "select (update tally = tally + 1) where $f {+ frogs";
    assertThat(ask(pond, "download", "text", writing)).contains("this one writes");
    assertThat(ask(pond, "plan", "text", writing)).contains("bind $f");
    assertThat(ask(pond, "plan", "text", "update tally = 9")).contains("Only a select");
    assertThat(pondSites.asPond("tally")).isEqualTo("0");
  }

  @Test
  void aDownloadIsNotTakenForTheLocalShell() {
    assertThat(ask(ann, "download", "text", "respond {}")).contains("own rules and pages");
  }

  @Test
  void stopsAtTheFirstFailureAndKeepsWhatCameBefore() {
    assertThat(ask(pond, "run", "text", "create first = 1;\n  1 / 0;\ncreate third = 3;"))
        .contains("\"line\":2,\"column\":3");
    assertThat(pondSites.asPond("first")).isEqualTo("1");
    assertThat(ask(pond, "term", "term", "third")).contains("not_found");
    assertThat(ask(pond, "run", "text", "addusr eve \"hunter2\""))
        .contains("addusr")
        .doesNotContain("hunter2");
  }

  @Test
  void theEditorShowsADeploysWarnings() throws Exception {
    assertThat(ask(pond, "run", "text", "1;\ncreate seen $id = frogs $id spoted;"))
        .contains("Did you mean spotted?", "\"line\":2");
    assertThat(ask(pond, "run", "text", "record seen $id = frogs $id spotted;"))
        .contains("\"warnings\":[]");
  }
}
