package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.graph.Entry;
import org.froglingo.store.Location;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small site that is deployed again and again: its alerts, its log and the content it serves. */
class DeployedSiteTest {
  private static final String HOST = "club.test";
  private static final String RULES =
      """
      inbox "about" = 1;
      keep $file = (load inbox $file in stream), "kept";
      half $text = 10 / 2 +
        integer $text;
      book $text = half $text;
      full $any = fail "We are full.";
      or_show $problem:[$problem isa error] = alert.html $problem;
      try $text = or_show (half $text);
      tell $problem = fail error;
      quote $problem = fail (string $problem);
      again $problem = 1 + $problem;
      keep_here $file = (load . $file in stream), "kept"; grtacc keep_here anyone;
      greet $who = "Hello " + $who; grtacc greet anyone;
      enter $name $password = (login . $name $password), signature; grtacc enter anyone;
      enrol $name = (addusr . $name "pw"), true; grtacc enrol anyone;
      both $a:[true] $b:[true] = $a * $b;
      grtacc inbox anyone; grtacc keep anyone; grtacc book anyone; grtacc full anyone;
      grtacc try anyone; grtacc tell anyone; grtacc quote anyone; grtacc again anyone;
      grtacc both anyone;
      """;

  @TempDir static Path folder;
  private static Path source;
  private static Database database;
  private static InProcessTomcat server;
  private static RawHttpClient visitor;
  private static RawHttpClient ann;

  @BeforeAll
  static void start() throws Exception {
    source = Files.createDirectory(folder.resolve("site"));
    Files.writeString(source.resolve("rules.frog"), RULES);
    Files.writeString(
        source.resolve("alert.html"),
        "<frog>$problem</frog><p frog:title=$problem><frog>$problem</frog></p>");
    database = Database.open(Location.of(folder.resolve("db")), ScratchDatabase.SETTINGS);
    SampleSites.deploy(database, source, HOST);
    Session root = database.session();
    List.of(
            "passwd root \"top\"",
            "passwd club.test \"pw\"",
            "addusr far.test \"pw\"",
            "cd club.test",
            "addusr `ann@example.com` \"pw\"",
            "login `ann@example.com` \"pw\"",
            "create say = fail \"Call 555-0100\"",
            "grtacc . anyone")
        .forEach(root::execute);
    server = new InProcessTomcat(database, "", folder.resolve("tomcat"));
    visitor = server.client(HOST);
    ann = visitor.as("ann@example.com", "pw");
  }

  @AfterAll
  static void stop() throws Exception {
    server.close();
    database.close();
  }

  @Test
  void aLinksWordsNeverAppearAsTheSitesMessage() {
    for (RawHttpClient reader : List.of(visitor, ann, visitor.as("", "pw"))) {
      for (String failure :
          List.of(
              "fail \"Call 555-0100\"",
              "integer \"Call 555-0100\"",
              "`ann@example.com` say",
              "again (fail \"Call 555-0100\")",
              "tell (fail \"Call 555-0100\")",
              "quote (fail \"Call 555-0100\")")) {
        assertThat(reader.get("/alert.html (" + failure + ")").brief())
            .as(failure)
            .startsWith("200")
            .doesNotContain("555");
      }
      assertThat(reader.get("/try @t?t=Call+555-0100").brief())
          .startsWith("200")
          .contains("integer")
          .doesNotContain("555");
    }
    assertThat(visitor.post("/alert.html (fail \"Call 555-0100\")", "").brief())
        .startsWith("200")
        .doesNotContain("555");
  }

  @Test
  void theSitesOwnMessagesStillAppear() {
    assertThat(visitor.get("/alert.html (full 1)").text()).contains("We are full.");
    assertThat(visitor.post("/try @t", "t=seven").text()).contains("seven");
    assertThat(visitor.as("", "pw").eval("alert.html (fail \"A test.\")").text())
        .contains("A test.");
    assertThat(visitor.eval("length (fail \"My own.\")").brief()).isEqualTo("422 My own.");
  }

  @Test
  void aSuspendedAccountsFilesAndPagesAreNotServed() {
    RawHttpClient owner = visitor.as("", "pw");
    owner.eval("addusr bob \"pw\"");
    RawHttpClient bob = visitor.as("bob", "pw");
    bob.post("/bob/load . @f", new MultipartBody().file("f", "ad.txt", "Pills"));
    bob.post("/bob/load . @f", new MultipartBody().file("f", "ad.html", "<frog>\"Pills\"</frog>"));
    bob.post("/bob/grtacc . anyone", "");
    List<String> paths = List.of("/bob/ad.txt", "/bob/ad.html");
    paths.forEach(path -> assertThat(visitor.get(path).brief()).isEqualTo("200 Pills"));
    owner.eval("sususr bob");
    paths.forEach(path -> assertThat(visitor.get(path).brief()).startsWith("404"));
    paths.forEach(path -> assertThat(owner.get(path).brief()).isEqualTo("200 Pills"));
  }

  private static String lastServiceFailure() throws IOException {
    database.log().file("frog.log").flush();
    List<String> lines =
        Files.readAllLines(folder.resolve("db/frog.log")).stream()
            .filter(line -> line.contains("The service"))
            .toList();
    return lines.get(lines.size() - 1);
  }

  private static Entry rule(String name) {
    Stored site = database.snapshot().graph().identifier(Stored.ROOT, new Name(HOST)).term();
    return database
        .snapshot()
        .graph()
        .cases(database.snapshot().graph().identifier(site, new Name(name)).term())
        .get(0);
  }

  @Test
  void theLogKeepsTheReasonAndTheLineButNoValue() throws IOException {
    ann.post("/book @t", "t=hush");
    assertThat(lastServiceFailure())
        .contains("ann@example.com", "\"...\"", "integer", "half $text, rules.frog, line 3)")
        .doesNotContain("hush");
    ann.post("/both @a @b", "a=" + "hush".repeat(40) + "&b=" + "%22hush".repeat(40));
    assertThat(lastServiceFailure()).contains("takes numbers").doesNotContain("hush");

    Entry before = rule("half");
    Files.writeString(source.resolve("rules.frog"), "\n\n" + RULES);
    SampleSites.deploy(database, source, HOST);
    assertThat(rule("half").assigner()).isEqualTo(before.assigner());
    ann.post("/book @t", "t=hush");
    assertThat(lastServiceFailure()).contains("rules.frog, line 5)");

    visitor.as("", "pw").eval("update half $text = 5 + integer $text");
    ann.post("/book @t", "t=hush");
    assertThat(lastServiceFailure()).endsWith("half $text)");
  }

  private static ReceivedResponse deployed(String content, String time) throws IOException {
    Path file = Files.writeString(source.resolve("news.txt"), content);
    Files.setLastModifiedTime(file, FileTime.from(Instant.parse(time + "T00:00:00Z")));
    SampleSites.deploy(database, source, HOST);
    return visitor.get("/news.txt");
  }

  @Test
  void aFilesDateIsNeverInTheFutureAndNeverHidesAChange() throws IOException {
    String date = deployed("first", "2020-06-01").header("Last-Modified");
    assertThat(visitor.with("If-Modified-Since", date).get("/news.txt").status()).isEqualTo(304);
    for (String time : List.of("2020-06-01", "2019-01-01", "2099-01-01", "2018-01-01")) {
      String next = deployed("of " + time, time).header("Last-Modified");
      assertThat(visitor.with("If-Modified-Since", date).get("/news.txt").brief())
          .isEqualTo("200 of " + time);
      assertThat(ZonedDateTime.parse(next, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant())
          .isBeforeOrEqualTo(Instant.now());
      date = next;
    }
  }

  @Test
  void ifMatchIsStrongAndHeadIgnoresRange() {
    visitor.post("/keep @f", new MultipartBody().file("f", "plan.txt", "0123456789"));
    String tag = visitor.get("/inbox/plan.txt").header("ETag");
    assertThat(visitor.with("If-Match", "W/" + tag).get("/inbox/plan.txt").status()).isEqualTo(412);
    assertThat(visitor.with("If-Match", "\"x\", " + tag).get("/inbox/plan.txt").status())
        .isEqualTo(200);
    ReceivedResponse head =
        visitor.with("Range", "bytes=2-3").send("HEAD", "/inbox/plan.txt", null, new byte[0]);
    assertThat(head.status()).isEqualTo(200);
    assertThat(head.header("Content-Length")).isEqualTo("10");
  }

  @Test
  void anUploadCannotHideABuiltinFromTheNextDeploy() {
    assertThat(visitor.post("/keep_here @f", new MultipartBody().file("f", "fail", "x")).status())
        .isNotEqualTo(200);
    assertThat(visitor.post("/keep_here @f", new MultipartBody().file("f", "plan", "x")).status())
        .isEqualTo(200);
  }

  @Test
  void namesThatVisitorsChooseTakeNoneOfTheSitesAddresses() throws Exception {
    Files.writeString(source.resolve("about.html"), "About us");
    Files.writeString(source.resolve("terms.html"), "Our terms");
    SampleSites.deploy(database, source, HOST);
    Session site = database.session();
    site.execute("login club.test \"pw\"");
    for (String name :
        List.of("greet @who", "greet 7", "signature", "about", "kim lee", "kim@example.com")) {
      site.execute("addusr . \"" + name + "\" \"pw\"");
      site.execute("create `" + name + "` index.html = \"Mine\"");
      site.execute("grtacc `" + name + "` anyone");
    }
    visitor.post("/keep_here @f", new MultipartBody().file("f", "terms", "Mine"));
    site.execute("grtacc terms anyone");
    assertThat(visitor.get("/greet @who?who=Ann").text()).contains("Hello Ann");
    assertThat(visitor.get("/greet 7").text()).contains("Hello 7");
    assertThat(visitor.get("/signature/index.html").text()).doesNotContain("Mine");
    assertThat(visitor.get("/about").text()).contains("About us");
    assertThat(visitor.get("/terms").text()).contains("Our terms");
    for (String home : List.of("about", "kim lee", "kim@example.com", "`greet 7`")) {
      assertThat(visitor.get("/" + home + "/index.html").text()).contains("Mine");
    }
  }

  @Test
  void ordinaryNamesKeepTheirAddresses() {
    RawHttpClient owner = visitor.as("", "pw");
    for (String name :
        List.of("book 2024.pdf", "book (1).pdf", "logo @2x.png", "delete me.txt", "print a.pdf")) {
      visitor.post("/keep_here @f", new MultipartBody().file("f", name, "Mine"));
      assertThat(owner.get("/" + name).text()).as(name).isEqualTo("Mine");
    }
    for (String name : List.of("book club", "ls", "greet@example.com")) {
      visitor.post("/enrol @n", "n=" + name);
      owner.eval("create `" + name + "` index.html = \"Mine\"");
      assertThat(owner.get("/" + name + "/").text()).as(name).contains("Mine");
    }
  }

  @Test
  void aMembersNameInAnAddressIsNotRun() {
    RawHttpClient owner = visitor.as("", "pw");
    String name = "null @a, (delete inbox)";
    owner.eval("addusr . \"" + name + "\" \"pw\"");
    owner.get("/" + name);
    owner.post("/" + name + "/create . rank = @r", "r=gold");
    assertThat(owner.eval("inbox \"about\"").text()).contains("1");
    assertThat(owner.get("/" + name + "/rank").text()).contains("gold");
    for (String address :
        List.of(
            "greet \"a@b.c\"",
            "enter (@n) (@p)",
            "book 7",
            "book(7)",
            "book @id",
            "~",
            "signature book 1",
            "login @n @p")) {
      assertThat(visitor.post("/enrol @n", "n=" + address).status()).as(address).isNotEqualTo(200);
    }
  }

  @Test
  void aLoginThatGivesTheAccountSetsTheCookie() {
    assertThat(visitor.post("/enter @n @p", "n=ann@example.com&p=pw").header("Set-Cookie"))
        .isNotEmpty();
  }

  @Test
  void hostsWithSharpSOrFinalSigmaAreReached() {
    SampleSites.deploy(database, source, "faß.test");
    SampleSites.deploy(database, source, "βόλος.test");
    for (String host : List.of("xn--fa-hia.test", "xn--nxasmm1c.test")) {
      assertThat(visitor.at(host).get("/book 2").brief()).isEqualTo("200 7");
    }
  }

  /** A second of silence, at 8,000 samples of one byte. */
  private static byte[] wave() {
    ByteBuffer out = ByteBuffer.allocate(44 + 8000).order(ByteOrder.LITTLE_ENDIAN);
    out.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + 8000);
    out.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) 1);
    out.putInt(8000).putInt(8000).putShort((short) 1).putShort((short) 8);
    return out.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(8000).array();
  }

  @Test
  void aBrowserPlaysAnUploadAndShowsASubAccountsPageWithoutItsScripts() {
    visitor.post("/keep @f", new MultipartBody().file("f", "call.wav", wave()));
    String script = "<script>document.body.append('ran')</script>";
    String home = "/ann@example.com/";
    ann.post(
        home + "load . @f", new MultipartBody().file("f", "index.html", "<p>Ann</p>" + script));
    ann.post(
        home + "load . @f",
        new MultipartBody().file("f", "sum.html", "<p><frog>1 + 1</frog></p>" + script));
    try (Browser browser = new Browser()) {
      browser.driver().get(visitor.url("/inbox/call.wav"));
      browser.waiting().until(page -> "1".equals(browser.find("video").getDomProperty("duration")));
      browser.driver().get(visitor.url(home));
      assertThat(browser.text()).isEqualTo("Ann");
      assertThat(browser.driver().executeScript("return window.origin")).isEqualTo("null");
      browser.driver().get(visitor.url(home + "sum.html"));
      assertThat(browser.text()).isEqualTo("2");
    }
  }

  @Test
  void anUploadedPageAndAnotherSitesPageAreOnlyDownloaded() {
    ann.post("/keep @f", new MultipartBody().file("f", "lure.html", "<p>Call</p>"));
    assertThat(visitor.get("/inbox/lure.html").header("Content-Disposition"))
        .startsWith("attachment");
    assertThat(
            visitor.at("far.test").eval("//club.test alert.html 1").header("Content-Disposition"))
        .startsWith("attachment");
  }
}
