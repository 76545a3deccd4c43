package org.froglingo.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form gives the same answers when it holds the database and when a server does. */
@ParameterizedClass(name = "served: {0}")
@ValueSource(booleans = {false, true})
class CommandsTest {
  private final boolean isServed;
  @TempDir Path folder;
  private FrogRunner frogRunner;
  private DatabaseServer databaseServer;

  CommandsTest(boolean isServed) {
    this.isServed = isServed;
  }

  @BeforeEach
  void start() {
    frogRunner = new FrogRunner(folder);
    databaseServer = isServed ? DatabaseServer.in(folder.resolve("frogdb")) : null;
  }

  @AfterEach
  void stop() {
    if (databaseServer != null) {
      databaseServer.close();
    }
  }

  @Test
  void aPipeGoesOnAfterAnErrorAndTheOthersStop() throws IOException {
    CommandOutcome piped =
        frogRunner.pipe("create n = 1;\n1 / 0;\nn + 1; \"Åse 🐸\"".getBytes(UTF_16));
    piped.failed("zero", "line 2");
    assertThat(piped.out()).isEqualTo("2;\n\"Åse 🐸\";\n");

    frogRunner.write("a.frog", "m = 5;\n  q 1 = nowhere;\nupdate n = 9;");
    CommandOutcome batch = frogRunner.run("-e", "-n", "-b", "a.frog", "-e", "update n = 8");
    batch.failed("nowhere", "a.frog, line 2, column");
    assertThat(batch.out()).isEqualTo("-1;\n");
    assertThat(frogRunner.run("-e", "n; m; quit; 3", "-e", "4").ok()).isEqualTo("1;\n5;\n");
    frogRunner.run("-b", "missing.frog").failed("missing.frog: No such file");
  }

  @Test
  void quotasAreSetShownAndKept() {
    frogRunner.run("user", "add", "shop").ok();
    frogRunner.run("user", "add", "shop ann").ok();
    assertThat(frogRunner.run("user", "quota", "shop", "--files", "1.5g", "--each-data", "2K").ok())
        .containsPattern("data .* none +2K\nfiles +0 +0 +1.5G +none");
    assertThat(frogRunner.run("user", "quota", "shop ann").ok()).contains("2K (default)");
    frogRunner.run("user", "quota", "shop", "--data", "lots").failed("such as 500K", "lots");
    frogRunner.run("user", "quota", "root", "--data", "1M").failed("limit.data");
    frogRunner
        .run("-e", "create //shop ann t = \"" + "x".repeat(2000) + "\"")
        .failed("quota on data", "//shop ann");
    assertThat(frogRunner.run("user", "usage").ok())
        .containsPattern("(?s)1.5G +//shop\n.*1.8K +2K +0 +none +//shop ann\n")
        .contains("room for");
  }

  @Test
  void theZoneIsStoredAndLimitsAreTheCommandsOwn() {
    String rule = "create down 0 = 0; create down $n = 1 + down ($n - 1);";
    frogRunner
        .run("--zone", "-05:00", "-D", "limit.depth=20", "-e", rule + "down 50")
        .failed("limit.depth");
    assertThat(frogRunner.eval("down 50; '1970-01-01';")).isEqualTo("50;\n18000;\n");
  }

  @Test
  void pathsAreTheCommandsOwn() throws IOException {
    byte[] picture = new byte[700_000];
    new Random(1).nextBytes(picture);
    Files.write(folder.resolve("pic.png"), picture);
    frogRunner.write("note.txt", "no final line break");
    String answers =
        frogRunner.eval(
            """
            load "pic.png"; print pic.png to "out/copy.png"; load "note.txt"; print note.txt;
            """);
    assertThat(answers).endsWith("no final line break");
    assertThat(folder.resolve("out/copy.png")).hasBinaryContent(picture);
    frogRunner.run("-e", "load \"gone.txt\"").failed("gone.txt");
  }

  @Test
  void rootsPasswordGuardsTheShellAndCanBeReset() {
    frogRunner.pipe("rïbbit\r\n", "user", "passwd", "root", "--password-stdin").ok();
    frogRunner.run("-e", "1").failed("Login needed", "FROG_PASSWORD");
    frogRunner.with("FROG_PASSWORD", "croak").pipe("1;").failed("Login failed.");
    String added = frogRunner.run("user", "add", "my-shop.example ann@example.com").ok();
    FrogRunner ann =
        frogRunner.with("FROG_PASSWORD", added.substring(added.lastIndexOf(' ')).strip());
    assertThat(frogRunner.with("FROG_PASSWORD", "rïbbit").eval("signature")).isEqualTo("//;\n");
    String name = "//`my-shop.example` `ann@example.com`";
    assertThat(ann.run("--user", name, "-e", "signature").ok()).isEqualTo(name + ";\n");
    ann.run("-e", "1").failed("Login failed.");
  }

  @Test
  void accountsAreManaged() {
    frogRunner.run("user", "add", "ann").ok();
    frogRunner.run("user", "add", "ann").failed("existed already");
    frogRunner.run("user", "suspend", "ann").ok();
    assertThat(frogRunner.run("user", "list").ok())
        .containsPattern("suspended +set +\\S+ +//ann\n");
    frogRunner.run("--user", "ann", "-e", "1").failed("Login failed.");
    frogRunner.run("user", "activate", "ann").ok();
    assertThat(frogRunner.run("user", "token", "issue", "ann", "--label", "feed").ok()).hasSize(33);
    String row = frogRunner.run("user", "token", "list", "ann").ok().lines().toList().get(1);
    assertThat(row).contains("never", "\"feed\"");
    String id = row.substring(0, row.indexOf(' '));
    frogRunner.run("user", "token", "revoke", "ann", id).ok();
    frogRunner.run("user", "token", "revoke", "ann", id).failed("no token");
    frogRunner.run("user", "delete", "ann").ok();
    frogRunner.run("user", "delete", "root").failed("built in");
    frogRunner.run("user", "passwd", "ann").failed("There is no account \"ann\"");
  }

  @Test
  void tablesGoInAndOut() throws IOException {
    String table = "id,name,zip\n1,Åse,0171\n2,Bo,0180\n";
    frogRunner.write("people.csv", table);
    frogRunner.write("bad.json", "{\"a\": 1, \"a\": 2}");
    frogRunner.run("user", "add", "shop").ok();
    frogRunner.run("import", "people.csv", "bad.json", "--site", "shop").failed("bad.json");
    assertThat(frogRunner.run("import", "people.csv", "--site", "shop").ok()).contains("2 rows");
    assertThat(frogRunner.run("export", "people", "--site", "shop").ok())
        .isEqualToNormalizingNewlines(table);
    frogRunner.run("export", "shop people", "-o", "out.json").ok();
    frogRunner.run("export", "1 / 0", "-o", "out.json").failed("zero");
    assertThat(folder.resolve("out.json")).content().contains("\"0171\"");
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void aDeployLeavesOutTheDatabaseInItsFolder() throws IOException {
    frogRunner.write("index.html", "<p>Hello</p>");
    frogRunner.write("data.frog", "visits = 7;");
    frogRunner.eval("1");
    assertThat(frogRunner.run("deploy", ".", "--site", "notes", "--public").ok())
        .contains("1 script to notes, a new account");
    assertThat(frogRunner.eval("ls notes"))
        .contains("index.html", "visits")
        .doesNotContain("frogdb");
    assertThat(frogRunner.run("--user", "anyone", "-e", "print //notes index.html").ok())
        .isEqualTo("<p>Hello</p>");
  }

  @Test
  void aBackupRestores() throws IOException {
    frogRunner.eval("create pond 1 depth = 2.5");
    frogRunner.run("backup", "all.backup").ok();
    assertThat(Files.getPosixFilePermissions(folder.resolve("all.backup")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    frogRunner.run("backup", "all.backup", "--site", "nosuch").failed("nosuch");
    frogRunner.run("backup", "no/folder.backup").failed("No such file or folder");
    frogRunner.run("restore", "all.backup").failed(isServed ? "in use" : "--force");
    FrogRunner other = frogRunner.with("FROG_DATABASE", "other");
    other.run("restore", "all.backup").ok();
    assertThat(other.eval("pond 1 depth")).isEqualTo("2.5;\n");
    assertThat(frogRunner.run("check").ok()).isNotBlank();
  }
}
