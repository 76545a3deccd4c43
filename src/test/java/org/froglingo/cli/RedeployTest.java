package org.froglingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.froglingo.TranscriptPlayer;
import org.froglingo.access.Snapshot;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Settings;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.load.Deployment;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a second deploy does with what the first one made. The manual's page shows the rest. */
class RedeployTest {
  @TempDir Path folder;
  private Database database;

  @BeforeEach
  void open() {
    database = Database.throwAway(folder, Settings.standard(), InstantSource.system());
  }

  @AfterEach
  void close() {
    database.close();
  }

  private String deploy(String script, String... flags) throws IOException {
    return String.join("\n", outcome(script, flags).notes());
  }

  private Deployment.DeployOutcome outcome(String script, String... flags) throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("site")).resolve("a.frog"), script);
    Deployment.DeployOptions options =
        new Deployment.DeployOptions(
            true, List.of(flags).contains("prune"), List.of(flags).contains("dry"));
    try (Deployment deployment = Deployment.stage(database.store(), Disk.local(folder), "site")) {
      return database
          .session()
          .transact(new Client() {}, frame -> deployment.deploy(frame, "club", options));
    }
  }

  private String answer(String statement) {
    Stored site = (Stored) ((Result.Single) database.session().execute("club")).term();
    return TranscriptPlayer.answer(database.session(site, null), statement).strip();
  }

  @Test
  void leftoversAreReportedUntilTheyArePruned() throws IOException {
    deploy(
        "x = 1; f 0 = 1; f $n = $n; g $n = $n; grtacc f anyone; grtacc x $u:[true]; configure {zone: \"UTC\"};");
    String[] leftovers = {
      "rule f $n", "rule f 0", "grant on f to anyone", "grant on x to $u:[true]", "option zone"
    };
    for (int round = 0; round < 2; round++) {
      assertThat(deploy("g $n = $n;"))
          .contains(leftovers)
          .contains("--prune")
          .doesNotContain("rule g");
    }
    assertThat(answer("f 2")).isEqualTo("2;");
    assertThat(deploy("g $n = $n;", "prune")).contains(leftovers).doesNotContain("Still");
    assertThat(answer("ls").lines()).containsExactly("`.deployed`;", "g $n;", "x;");
    assertThat(answer("echpriv")).isEmpty();
    assertThat(deploy("g $n = $n;")).isEmpty();
  }

  @Test
  void pruningSparesDataAndWhatOthersMadeOrChanged() throws IOException {
    deploy(
        "t 1 = 1; edited $n = 1; size $n = 2; rate 0 = 1; rate $n = 2; u; once \"o\" (grtacc u anyone);");
    List.of(
            "update edited $n = 5",
            "create own $n = 6",
            "grtacc t anyone",
            "create row 1 size = 7",
            "update rate 0 = 8",
            "create rate 1 = 9")
        .forEach(statement -> assertThat(answer(statement)).isEmpty());
    deploy("x;", "prune");
    assertThat(answer("[t 1, edited 0, own 0, row 1 size, rate 0, rate 1, rate 2, size 0]"))
        .isEqualTo("[1, 5, 6, 7, 8, 9, null, null];");
    assertThat(answer("echpriv").lines()).hasSize(2);
  }

  @Test
  void pruningSparesAValueThatTheScriptNeverStored() throws IOException {
    deploy("rate $n = 2;");
    assertThat(answer("create rate 0 = 8")).isEmpty();
    deploy("rate $n = 2; rate 0 = 1;");
    deploy("rate $n = 2;", "prune");
    assertThat(answer("rate 0")).isEqualTo("8;");
  }

  @Test
  void pruningSparesTheRowsOfATableWithAComputedColumn() throws IOException {
    String rules = "item $id label = item $id title + \"!\"; item $id tax = 0;";
    deploy(rules + "item 1 title = \"Net\"; item 2 tax = 5;");
    assertThat(answer("create liked 1 = item 2")).isEmpty();
    assertThat(deploy(rules, "prune")).isEqualTo("Removed the rule item 2 tax.");
    assertThat(answer("[item 1 title, liked 1]")).isEqualTo("[\"Net\", item 2];");
  }

  @Test
  void aColumnThatOnlyStoredRowsStillHaveIsReported() throws IOException {
    deploy("add $t = insert note {text: $t, unused: null};");
    assertThat(answer("add 5")).isEqualTo("1;");
    String renamed = "add $t = insert note {body: $t};";
    assertThat(deploy(renamed)).contains("column text", "once").doesNotContain("unused");
    assertThat(deploy(renamed + "text;")).isEmpty();
    assertThat(
            deploy(
                renamed
                    + "once \"move\" ((record note 1 body = note 1 text), (delete note 1 text));"))
        .isEqualTo("Ran once \"move\".");
  }

  @Test
  void aColumnThatIsRenamedInTheInsertAloneIsAWarning() throws IOException {
    String rest = "configure {strict: true}; edit $n $t = (update note $n text = $t);";
    deploy(rest + "add $t = insert note {text: $t};");
    assertThatThrownBy(() -> deploy(rest + "add $t = insert note {body: $t};"))
        .hasMessageContaining("Nothing writes the column text any longer");
  }

  @Test
  void aConstantThatBecomesAFunctionSaysWhatToDo() throws IOException {
    deploy("fee = 10;");
    assertThatThrownBy(() -> deploy("fee $n = 10 * $n;")).hasMessageContaining("delete fee;");
  }

  @Test
  void brokenMarkupIsNotedAndStopsNoStrictSite() throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("site")).resolve("a.xml"), "<a>");
    assertThat(deploy("configure {strict: true};")).contains("broken markup", "site/a.xml");
  }

  @Test
  void routesArePrunedButNotThoseOfTheShell() throws IOException {
    deploy("route \"GET /a/$x\" ($x); route \"GET /b\" (1);");
    assertThat(answer("route \"GET /c\" (2)")).isEmpty();
    assertThat(deploy("route \"GET /a/$y\" ($y);", "prune")).isEqualTo("Removed the route GET /b.");
    assertThat(answer("routes")).contains("GET /a/$y", "GET /c").doesNotContain("GET /b");
  }

  @Test
  void whatWasDeletedByHandIsNoLeftover() throws IOException {
    deploy("f $n = $n; g $n = $n; grtacc f anyone; grtacc g anyone;");
    assertThat(answer("(delete f), (rempriv g anyone), (create f $n = $n), (grtacc f anyone)"))
        .isEmpty();
    assertThat(deploy("g $n = $n;", "prune")).isEmpty();
    assertThat(answer("f 1")).isEqualTo("1;");
  }

  @Test
  void aRuleThatIsStillCalledIsNotPruned() throws IOException {
    deploy("f $n = $n; g $n = f $n;");
    assertThatThrownBy(() -> deploy("g $n = f $n;", "prune"))
        .hasMessageContainingAll("f is not in database", "a.frog, line 1");
    assertThat(answer("g 1")).isEqualTo("1;");
  }

  @Test
  void everyShapeOfAFunctionReplacesEveryOther() throws IOException {
    List<String> shapes =
        List.of(
            "f = select 7;",
            "f $a = $a;",
            "f 0 = 0; f 1 = 1; f $a:[$a > 1] = $a;",
            "f $a:[$a > 5] $b = $b;",
            "f 0 $b = 0; f $a $b = $a;",
            "f 0 0 0 = 1; f $x $y $z = $z;");
    for (String before : shapes) {
      for (String after : shapes) {
        database.session().execute("(record club), (delete club)");
        deploy(after);
        String fresh = answer("print f");
        database.session().execute("delete club");
        deploy(before + "grtacc f anyone;");
        deploy(
            after + "grtacc f anyone;",
            before.equals(shapes.get(2)) || before.equals(shapes.get(4)) ? "prune" : "");
        assertThat(answer("print f")).as("%s then %s", before, after).isEqualTo(fresh);
        assertThat(answer("echpriv f").lines()).hasSize(1);
      }
    }
  }

  @Test
  void aFunctionWithMoreArgumentsLosesItsOldCasesUnasked() throws IOException {
    deploy("f 0 = 0; f 1 = 1; f $a = $a;");
    assertThat(deploy("f 0 $b = $b; f $a $b = $a;"))
        .isEqualTo("Replaced f, which now takes another number of arguments.");
    assertThat(answer("f 1 2")).isEqualTo("1;");
  }

  @Test
  void dataIsNeverReplacedToMakeRoomForAFunction() throws IOException {
    deploy("t 1 a = 1;");
    assertThatThrownBy(() -> deploy("t 1 = select 2;")).hasMessageContaining("plus-term");
    assertThatThrownBy(() -> deploy("t 1 a $x = 2;")).hasMessageContaining("plus-term");
  }

  @Test
  void keptValuesAreReported() throws IOException {
    deploy("a = 1; b = 2; s = {x: 1, y: \"one\"}; r = a;");
    assertThat(
            deploy("a = 1;\nb = 3; s = {x: 1, y: \"two\", z: 0}; r = b;")
                .lines()
                .filter(line -> line.startsWith("Kept")))
        .containsExactly(
            "Kept b = 2, though site/a.frog, line 2 has 3.",
            "Kept s y = \"one\", though site/a.frog, line 2 has \"two\".",
            "Kept r = a, though site/a.frog, line 2 has b.");
  }

  @Test
  void aDryRunChangesNothing() throws IOException {
    deploy("f $n = 1;", "dry");
    assertThat(database.snapshot().isInitial()).isTrue();
    deploy("f $n = 1;");
    Snapshot before = database.snapshot();
    assertThat(deploy("once \"o\" (create x = 1);", "dry", "prune"))
        .contains("Removed the rule f $n", "Ran once");
    assertThat(database.snapshot()).isEqualTo(before);
  }

  @Test
  void onceRunsLastAndOnlyOnce() throws IOException {
    String script =
        "once \"a\" (update n = twice n); once \"b\" (update n = n + 1); n = 3; twice $x = 2 * $x;";
    assertThatThrownBy(() -> deploy(script + "once \"c\" (fail \"No.\");")).hasMessage("No.");
    assertThat(deploy(script)).contains("Ran once \"a\"", "Ran once \"b\"");
    assertThat(deploy(script)).doesNotContain("Ran");
    assertThat(answer("n")).isEqualTo("7;");
    assertThatThrownBy(() -> deploy(script + "once \"a\" (1);"))
        .hasMessageContaining("Another once");
    assertThatThrownBy(() -> deploy(script + "once \"d\" (create n = 1);"))
        .hasMessageContaining("existed already");
    Stored site = (Stored) ((Result.Single) database.session().execute("club")).term();
    assertThat(
            TranscriptPlayer.answer(database.remoteSession(Stored.ANYONE, site), "once \"e\" (1)"))
        .contains("privilege");
  }

  @Test
  void aStrictSitePrunesAndRefusesWarnings() throws IOException {
    String strict = "configure {strict: true};";
    deploy(strict + "f $n = 1;");
    assertThatThrownBy(() -> deploy(strict + "buyer = visitor;"))
        .hasMessageContainingAll("strict", "a.frog, line 1", "for good");
    assertThat(answer("f 1")).isEqualTo("1;");
    assertThat(deploy("x;"))
        .contains("Removed the rule f $n", "no longer in the folder: the option strict");
    assertThat(deploy("x;", "prune")).isEqualTo("Removed the option strict.");
  }

  @Test
  void aStrictSiteMayNotStoreUnderItsMembers() throws IOException {
    String rule = "say $text = (record signature bio = $text);";
    deploy(rule);
    assertThatThrownBy(() -> deploy("configure {strict: true};" + rule))
        .hasMessageContainingAll("holds no data", "bio signature");
  }

  @Test
  void aRestoredSiteRemembersItsDeploys() throws IOException {
    FrogRunner frog = new FrogRunner(folder);
    String once = "n = 0; once \"o\" (update n = n + 1);";
    frog.write("site/tags/private/a.txt", "a");
    frog.write("site/a.frog", once + "f $n = 1; grtacc f anyone;");
    assertThat(frog.run("deploy", "site", "--site", "club", "--public").ok())
        .contains("Not public: tags/private/");
    assertThat(frog.run("backup", "club.backup", "--site", "club").code()).isZero();
    assertThat(frog.run("restore", "club.backup", "-f", "other").code()).isZero();
    frog.write("site/a.frog", once);
    assertThat(frog.run("deploy", "site", "--site", "club", "--prune", "-f", "other").ok())
        .contains("Removed the rule f $n", "Removed the grant")
        .doesNotContain("Ran");
    assertThat(frog.run("check", "-f", "other").code()).isZero();
  }

  @Test
  void aFolderThatIsAnAccountsHomeIsReported() throws IOException {
    deploy("x;");
    database.session().execute("(passwd . \"top\"), (addusr club js \"pw\")");
    Files.writeString(Files.createDirectories(folder.resolve("site/js")).resolve("app.js"), "1");
    assertThat(deploy("x;")).contains("The folder js/ is the home of the account //club js");
  }

  @Test
  void aTableOrABuiltinThatIsAnAccountIsReported() throws IOException {
    deploy("x;");
    database
        .session()
        .execute("(passwd . \"top\"), (addusr club prefs \"pw\"), (addusr club fail \"pw\")");
    Deployment.DeployOutcome outcome = outcome("prefs key = 1; f $n = fail \"No.\";");
    assertThat(outcome.notes().toString()).contains("A script's prefs is the account //club prefs");
    assertThat(outcome.warnings().toString())
        .contains("fail is an account or a file here, which hides the built-in");
  }
}
