package org.froglingo.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.froglingo.web.console.Ponds.HOSTILE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.froglingo.term.Notation;
import org.froglingo.web.Http;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Walks through each feature in Chromium, with hostile text in the fields and names. */
class ConsoleBrowserTest {
  private static final String NAME = straight(Notation.name(HOSTILE, false));

  @TempDir static Path folder;
  private static Ponds ponds;
  private static Screen screen;

  /** A name as the console shows it, with its turn of direction escaped. */
  private static String straight(String name) {
    return name.replace(Character.toString(0x202e), "\\u202e");
  }

  @BeforeAll
  static void start() throws Exception {
    ponds = new Ponds(folder);
    screen = new Screen(ponds.http);
    screen.signIn("pond", Ponds.PASSWORD);
    screen.look("start");
    for (String example : List.of("1.", "2.", "3.")) {
      int before = screen.count(".outcome");
      screen.press(example);
      screen.press("Run");
      screen.until("an outcome", () -> screen.count(".outcome") > before);
    }
    assertThat(screen.text(".outcomes")).contains("\"42 tails\"", "2 rows");
    assertThat(screen.count("[role=alert]")).isZero();
  }

  @AfterEach
  void nothingRanOrBroke() {
    Object hit =
        screen.driver.executeScript("document.querySelector('dialog')?.close(); return window.hit");
    assertThat(screen.browser.errors()).isEmpty();
    assertThat(hit).isNull();
    assertThat(ponds.asPond("frogs 1 spotted")).isEqualTo("42");
  }

  @AfterAll
  static void stop() throws Exception {
    try {
      if (screen != null) {
        screen.close();
      }
    } finally {
      ponds.close();
    }
  }

  @Test
  void runsASelectWithItsPlanAndDownload(@TempDir Path downloads) throws IOException {
    screen.open("#/run");
    screen.write(
        "select $f, $f common, $f weight,\n  "
            + Notation.quote(HOSTILE, '"')
            + "\nwhere $f {+ frogs and $f spotted > 10;");
    screen.chord(Keys.CONTROL, Keys.ENTER);
    screen.sees(".outcome tbody", "Edible frog");
    assertThat(screen.text(".outcome tbody")).contains(HOSTILE).doesNotContain("Tree frog");
    assertThat(screen.text(".CodeMirror .cm-keyword")).isEqualTo("select");
    screen.press("Show the plan");
    screen.sees(".plan", "bind $f");
    screen.look("run");

    screen.driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    screen.press("Download CSV");
    Path file = downloads.resolve("rows.csv");
    screen.until("the download", () -> file.toFile().length() > 0);
    assertThat(Files.readString(file)).contains("frogs 1,Common frog,22.7,\"'=<img");
  }

  @Test
  void marksAFailureInPlace() throws IOException {
    screen.open("#/run");
    screen.write("legs (frogs 2);\n\"🐸\" + ) 1;");
    screen.press("Run");
    screen.sees(".outcome .answer", "28");
    assertThat(screen.text(".fault")).isEqualTo(")");
    screen.look("failure");
    screen.write("1;");
    assertThat(screen.count(".fault, .fault-note")).isZero();
  }

  @Test
  void completesNamesAndRecallsHistoryWithoutPasswords() throws IOException {
    screen.open("#/run");
    screen.write("");
    screen.keys("fro");
    screen.sees(".CodeMirror-hints", "frogs");
    screen.keys(Keys.ENTER, " 2 ");
    screen.chord(Keys.CONTROL, Keys.SPACE);
    screen.sees(".CodeMirror-hints", "weight");
    screen.keys(Keys.ARROW_DOWN, Keys.ARROW_UP);
    screen.press("common");
    assertThat(screen.written()).isEqualTo("frogs 2 common");
    screen.chord(Keys.CONTROL, Keys.ENTER);
    screen.sees(".outcome .answer", "Tree frog");

    screen.write("addusr newt \"hunter2\"; 6 * 7");
    screen.chord(Keys.CONTROL, Keys.ENTER);
    screen.sees(".outcome .answer", "42");
    screen.chord(Keys.ALT, Keys.ARROW_UP);
    assertThat(screen.written()).isEqualTo("frogs 2 common");
    screen.keys(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
    screen.sees("dialog", "frogs 2 common");
    assertThat(screen.text("body")).doesNotContain("hunter2");
    screen.look("history");
  }

  @Test
  void browsesAndEditsATable() throws IOException {
    screen.open("#/browse");
    screen.look("home");
    screen.browser.find(".key a[href$=frogs]").click();
    screen.sees(".grid thead", "weight");
    screen.look("table");
    screen.press("6.5");
    screen.type("value", "6.5 +");
    screen.press("Save");
    screen.sees("dialog [role=alert]", "yntax");
    screen.look("edit");
    screen.type("value", "6.75");
    screen.confirm();
    assertThat(ponds.asPond("frogs 2 weight * 4")).isEqualTo("27");

    screen.browser.find(".cell[title$='3 weight']").click();
    assertThat(screen.browser.find("dialog :checked").getDomProperty("value")).isEqualTo("code");
    screen.press("Text");
    screen.type("value", HOSTILE);
    screen.confirm();
    screen.sees(".grid", HOSTILE);
    assertThat(ponds.asPond("frogs 3 weight")).isEqualTo(HOSTILE);
    ponds.asPond("delete frogs 3 weight");
  }

  @Test
  void addsOpensAndDeletesTermsOfHostileNames() throws IOException {
    String key = straight(Notation.quote(HOSTILE, '"'));
    screen.open("#/browse");
    screen.press("New entry");
    screen.type("key", NAME + " " + key + " (-1.5)");
    screen.type("value", HOSTILE);
    screen.look("new");
    screen.confirm();
    ponds.asPond("create uses (" + NAME + " " + key + ") = 1; create points = " + NAME + " " + key);
    screen.press(NAME);
    screen.sees("h1", NAME);
    screen.press(key);
    screen.sees(".entries", HOSTILE);
    screen.press("Picture");
    screen.sees(".picture", HOSTILE);
    screen.look("hostile");
    screen.press("Access");
    screen.sees("Owns it");
    screen.press("Delete");
    screen.sees("dialog", "1 term under it will go");
    assertThat(screen.text("dialog"))
        .contains("1 term elsewhere will go", "uses (", "1 term will stay", "points");
    screen.look("delete");
    screen.confirm();
    screen.sees("Nothing under this term");
    screen.look("empty");
    assertThat(ponds.asPond("is_there $u where $u {+ uses")).isEqualTo("false");
    screen.browse("//pond " + NAME + " " + key, "");
    screen.sees("There is no such term");
    screen.look("missing");
    ponds.asPond("delete " + NAME);
  }

  @Test
  void keepsControlCharactersWhenEditing() {
    ponds.asPond("create odd = \"a\\r\\nb\\u0000\\ud800\\\"\"; create same = odd + \"\"");
    screen.browse("//pond odd", "");
    screen.press("Edit");
    screen.confirm();
    assertThat(ponds.asPond("odd == same")).isEqualTo("true");
  }

  @Test
  void pagesAndSeeksAmongManyEntries() throws IOException {
    ponds.asPond(
        "create spawn $n:[$n < 1] = 0; create spawn $m = (create eggs ($m * 2) = $m), spawn ($m - 1); spawn 1200");
    screen.browse("//pond eggs", "");
    screen.sees(".pager", "1–50 of 1,200");
    screen.press("Next page");
    screen.sees(".pager", "51–100");
    screen.keys(Keys.ENTER);
    screen.sees(".pager", "101–150");
    screen.type("seek", "2391");
    screen.keys(Keys.ENTER);
    screen.sees(".pager", "1,196–1,200");
    assertThat(screen.text("tbody a")).isEqualTo("2392");
    screen.look("paged");
  }

  @Test
  void drawsTheThreeKindsOfLinkAndMovesOn() throws IOException {
    screen.browse("//pond frogs 1", "picture");
    assertThat(screen.count(".link.plus")).isEqualTo(5);
    assertThat(screen.count(".link.minus")).isEqualTo(5);
    assertThat(screen.count(".link.assigner")).isEqualTo(2);
    screen.look("picture");
    screen.press("//pond sightings (frogs 1)");
    screen.sees(".node.centre", "sightings");
    screen.driver.executeScript(
        "document.querySelector('.node[aria-label^=\"//pond sightings:\"]').focus()");
    screen.keys(Keys.ENTER);
    screen.sees("h1", "sightings");
  }

  @Test
  void editsARuleAndTriesIt() throws IOException {
    ponds.asPond("create toes $frog = $frog spotted * 4");
    screen.browse("//pond toes $frog", "");
    screen.write("$frog spotted\n  * * 18");
    screen.press("Save");
    screen.sees(".fault", "*");
    screen.write("$frog spotted * 18");
    screen.chord(Keys.CONTROL, "s");
    screen.sees("#toasts", "Saved");
    screen.type("call", "toes (frogs 2)");
    screen.press("Call");
    screen.sees(".answer", "126");
    screen.look("rule");
  }

  @Test
  void uploadsAFolderAndEditsItsPage(@TempDir Path files) throws IOException {
    Path site = Files.createDirectories(files.resolve("guide/css")).getParent();
    Files.writeString(
        site.resolve("css/site.css"), "body { font-family: sans-serif; color: rgb(0, 100, 0) }");
    Files.writeString(site.resolve("data.frog"), "title = \"A guide to frogs\";");
    Files.writeString(site.resolve(".env"), "KEY=1");
    String page =
        "<!DOCTYPE html>\n<link rel=\"stylesheet\" href=\"css/site.css\">\n<h1><frog>title</frog></h1>\n";
    Files.writeString(site.resolve("index.html"), page);
    screen.open("#/upload");
    screen.look("upload");
    screen.browser.find("[name=folder]").sendKeys(site.toString());
    screen.sees("3 files");
    screen.open("#/upload");
    screen.drop(site);
    screen.sees("3 files");
    screen.look("upload-review");
    screen.press("Upload");
    screen.sees("Loaded 3 files");

    screen.browse("//pond guide index.html", "");
    assertThat(screen.written()).isEqualTo(page);
    screen.write(page + "<p><frog>nowhere</frog></p>");
    screen.press("Save");
    screen.sees(".fault-note", "nowhere");
    screen.write(page + "<p>Six times seven is <frog>6 * 7</frog>.</p>");
    screen.press("Save");
    screen.until(
        "the preview",
        () ->
            String.valueOf(
                    screen.driver.executeScript(
                        "const page = document.querySelector('iframe').contentDocument;"
                            + "return page.body?.innerText + page.defaultView.getComputedStyle(page.documentElement.lastChild).color"))
                .matches("(?s)A guide to frogs.*is 42.*rgb\\(0, 100, 0\\)"));
    screen.look("page");
  }

  @Test
  void uploadsManyDroppedFilesOfHostileNames() {
    String name = HOSTILE.replace("/", "").replace("\\", "");
    ponds.asPond("create box");
    screen.open("#/upload?into=box");
    drop(IntStream.range(0, 120).mapToObj(i -> i + name + ".txt").toList(), HOSTILE);
    screen.sees("tbody", "7" + name);
    screen.press("Upload");
    screen.sees("Loaded 120 files");
    screen.browse("//pond box " + Notation.name("119" + name + ".txt", false), "");
    assertThat(screen.written()).isEqualTo(HOSTILE);
    String address = screen.browser.find("a[target=_blank]").getDomProperty("pathname");
    assertThat(ponds.http.as("pond", Ponds.PASSWORD).get(address.substring("/app".length())).text())
        .isEqualTo(HOSTILE);
  }

  private static void drop(List<String> names, String content) {
    screen.driver.executeScript(
        """
        const dataTransfer = new DataTransfer();
        arguments[0].forEach(name => dataTransfer.items.add(new File([arguments[1]], name)));
        document.querySelector('.dropzone').dispatchEvent(new DragEvent('drop', { dataTransfer }));
        """,
        names,
        content);
  }

  @Test
  void importsATableAfterAPreview() throws IOException {
    String cell = "\"" + HOSTILE.replace("\"", "\"\"") + "\"";
    screen.open("#/import");
    drop(
        List.of("counts.csv"),
        "id,place,code,<b>seen</b>\n1,Mill Pond,70,12\n2," + cell + ",80,\n");
    screen.sees("tbody", HOSTILE);
    assertThat(screen.text("thead")).contains("<b>seen</b>");
    assertThat(ponds.asPond("counts")).isEqualTo("null");
    screen.browser.find("[aria-label='Type of code'] [value=text]").click();
    screen.sees("[aria-label='Type of code']", "as found");
    screen.look("import");
    screen.press("Import");
    screen.sees("Imported 2 rows");
    assertThat(ponds.asPond("counts 2 place")).isEqualTo(HOSTILE);
    assertThat(ponds.asPond("counts 1 code == \"70\"")).isEqualTo("true");
    screen.press("counts");
    screen.sees(".grid", "Mill Pond");
  }

  @Test
  void grantsAndRevokesAccess() throws IOException {
    ponds.asPond("create moss 1 = \"green\"");
    screen.browse("//pond moss", "access");
    screen.press("Grant access");
    screen.type("account", HOSTILE);
    screen.press("Grant");
    screen.sees("dialog [role=alert]", "There is no account");
    screen.look("grant");
    screen.type("account", "bob");
    screen.press("Read and change");
    screen.confirm();
    screen.press("Grant access");
    screen.press("A range");
    screen.type("range", "$user == " + Notation.quote(HOSTILE, '"'));
    screen.confirm();
    screen.press("Grant access");
    screen.press("Anyone");
    screen.confirm();
    assertThat(ponds.http.get("/moss/1").text()).contains("green");

    screen.browse("//pond moss 1", "access");
    assertThat(screen.text("tbody"))
        .contains("//pond bobRead and changeGrant on //pond moss", "Anyone", "onerror");
    screen.look("access");
    for (int left = 2; left >= 0; left--) {
      int rows = left + 2;
      screen.press("Revoke");
      screen.until(rows + " rows", () -> screen.count("tbody tr") == rows);
    }
    assertThat(ponds.http.get("/moss/1").status()).isEqualTo(404);
  }

  @Test
  void managesAnAccountAndItsTokens() throws IOException {
    screen.open("#/accounts");
    screen.press("New account");
    screen.type("name", HOSTILE);
    screen.type("password", HOSTILE);
    screen.confirm();
    screen.sees("tbody tr", NAME);
    screen.look("accounts");
    screen.press("Password");
    screen.type("password", HOSTILE + 2);
    screen.confirm();
    assertThat(ponds.http.as(HOSTILE, HOSTILE + 2).eval("1").status()).isEqualTo(200);

    screen.press("Tokens");
    screen.sees("h1", "Tokens");
    screen.press("New token");
    screen.type("label", HOSTILE);
    screen.type("password", "wrong");
    screen.press("Create");
    screen.sees("dialog", "Your password is wrong");
    screen.look("token");
    screen.type("password", Ponds.PASSWORD);
    screen.press("Create");
    Http bearer =
        ponds.http.with(
            "Authorization",
            "Bearer " + screen.browser.find("[name=secret]").getDomProperty("value"));
    screen.sees("tbody", HOSTILE);
    screen.look("secret");
    screen.confirm();
    assertThat(bearer.eval("~").text()).contains("onerror");
    screen.press("Revoke");
    screen.confirm();
    assertThat(bearer.eval("1").status()).isEqualTo(401);

    screen.press("All accounts");
    screen.press("Suspend");
    screen.sees("tbody tr", "Suspended");
    screen.press("Activate");
    screen.sees("tbody tr", "Active");
    screen.press("Delete " + NAME);
    screen.sees("dialog", "1 account will go");
    screen.confirm();
    assertThat(screen.text("main")).doesNotContain(NAME);
  }

  @Test
  void givesAReaderJustItsRightsAndItsOwnPassword() throws IOException {
    screen.press("Sign out");
    screen.sees("h1", "Sign in");
    screen.signIn("ann", Ponds.PASSWORD);
    try {
      screen.browse("//pond frogs", "");
      screen.sees("Read only");
      assertThat(screen.count("main button")).isZero();
      screen.browse("//pond lottery $n", "");
      assertThat(screen.text("main")).contains("Try it").doesNotContain("9242922", "7001");
      screen.look("reader");

      screen.open("#/accounts");
      screen.press("Change your password");
      screen.type("old", Ponds.PASSWORD);
      screen.type("password", HOSTILE);
      screen.type("again", HOSTILE);
      screen.confirm();
      assertThat(ponds.http.as("ann", HOSTILE).eval("1").status()).isEqualTo(200);
      screen.open("#/browse");
      screen.sees("h1", "ann");

      String light = screen.browser.find("body").getCssValue("background-color");
      screen.press("Switch between light and dark");
      assertThat(screen.browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
      screen.press("Switch between light and dark");

      ponds.asPond("sususr ann, actiusr ann");
      screen.open("#/browse");
      screen.sees("Sign in again");
      assertThat(screen.browser.errors()).singleElement().asString().contains("401");
      screen.look("signed-out");
    } finally {
      screen.signIn("pond", Ponds.PASSWORD);
    }
  }
}
