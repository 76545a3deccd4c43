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
  private Frog frog;
  private Served served;

  CommandsTest(boolean isServed) {
    this.isServed = isServed;
  }

  @BeforeEach
  void start() {
    frog = new Frog(folder);
    served = isServed ? Served.in(folder.resolve("frogdb")) : null;
  }

  @AfterEach
  void stop() {
    if (served != null) {
      served.close();
    }
  }

  @Test
  void aPipeGoesOnAfterAnErrorAndTheOthersStop() throws IOException {
    Outcome piped = frog.pipe("create n = 1;\n1 / 0;\nn + 1; \"Åse 🐸\"".getBytes(UTF_16));
    piped.failed("zero", "line 2");
    assertThat(piped.out()).isEqualTo("2;\n\"Åse 🐸\";\n");

    frog.write("a.frog", "m = 5;\n  q 1 = nowhere;\nupdate n = 9;");
    Outcome batch = frog.run("-e", "-n", "-b", "a.frog", "-e", "update n = 8");
    batch.failed("nowhere", "a.frog, line 2, column");
    assertThat(batch.out()).isEqualTo("-1;\n");
    assertThat(frog.run("-e", "n; m; quit; 3", "-e", "4").ok()).isEqualTo("1;\n5;\n");
    frog.run("-b", "missing.frog").failed("missing.frog: No such file");
  }

  @Test
  void theZoneIsStoredAndLimitsAreTheCommandsOwn() {
    String rule = "create down 0 = 0; create down $n = 1 + down ($n - 1);";
    frog.run("--zone", "-05:00", "-D", "limit.depth=20", "-e", rule + "down 50")
        .failed("limit.depth");
    assertThat(frog.eval("down 50; '1970-01-01';")).isEqualTo("50;\n18000;\n");
  }

  @Test
  void pathsAreTheCommandsOwn() throws IOException {
    byte[] picture = new byte[700_000];
    new Random(1).nextBytes(picture);
    Files.write(folder.resolve("pic.png"), picture);
    frog.write("note.txt", "no final line break");
    String answers =
        frog.eval(
            """
            load "pic.png"; print pic.png to "out/copy.png"; load "note.txt"; print note.txt;
            """);
    assertThat(answers).endsWith("no final line break");
    assertThat(folder.resolve("out/copy.png")).hasBinaryContent(picture);
    frog.run("-e", "load \"gone.txt\"").failed("gone.txt");
  }

  @Test
  void rootsPasswordGuardsTheShellAndCanBeReset() {
    frog.pipe("rïbbit\r\n", "user", "passwd", "root", "--password-stdin").ok();
    frog.run("-e", "1").failed("Login needed", "FROG_PASSWORD");
    frog.with("FROG_PASSWORD", "croak").pipe("1;").failed("Login failed.");
    String added = frog.run("user", "add", "my-shop.example ann@example.com").ok();
    Frog ann = frog.with("FROG_PASSWORD", added.substring(added.lastIndexOf(' ')).strip());
    assertThat(frog.with("FROG_PASSWORD", "rïbbit").eval("signature")).isEqualTo("//;\n");
    String name = "//`my-shop.example` `ann@example.com`";
    assertThat(ann.run("--user", name, "-e", "signature").ok()).isEqualTo(name + ";\n");
    ann.run("-e", "1").failed("Login failed.");
  }

  @Test
  void accountsAreManaged() {
    frog.run("user", "add", "ann").ok();
    frog.run("user", "add", "ann").failed("existed already");
    frog.run("user", "suspend", "ann").ok();
    assertThat(frog.run("user", "list").ok()).containsPattern("suspended +set +\\S+ +//ann\n");
    frog.run("--user", "ann", "-e", "1").failed("Login failed.");
    frog.run("user", "activate", "ann").ok();
    assertThat(frog.run("user", "token", "issue", "ann", "--label", "feed").ok()).hasSize(33);
    String row = frog.run("user", "token", "list", "ann").ok().lines().toList().get(1);
    assertThat(row).contains("never", "\"feed\"");
    String id = row.substring(0, row.indexOf(' '));
    frog.run("user", "token", "revoke", "ann", id).ok();
    frog.run("user", "token", "revoke", "ann", id).failed("no token");
    frog.run("user", "delete", "ann").ok();
    frog.run("user", "delete", "root").failed("built in");
    frog.run("user", "passwd", "ann").failed("There is no account \"ann\"");
  }

  @Test
  void tablesGoInAndOut() throws IOException {
    String table = "id,name,zip\n1,Åse,0171\n2,Bo,0180\n";
    frog.write("people.csv", table);
    frog.write("bad.json", "{\"a\": 1, \"a\": 2}");
    frog.run("user", "add", "shop").ok();
    frog.run("import", "people.csv", "bad.json", "--site", "shop").failed("bad.json");
    assertThat(frog.run("import", "people.csv", "--site", "shop").ok()).contains("2 rows");
    assertThat(frog.run("export", "people", "--site", "shop").ok())
        .isEqualToNormalizingNewlines(table);
    frog.run("export", "shop people", "-o", "out.json").ok();
    frog.run("export", "1 / 0", "-o", "out.json").failed("zero");
    assertThat(folder.resolve("out.json")).content().contains("\"0171\"");
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void aDeployLeavesOutTheDatabaseInItsFolder() throws IOException {
    frog.write("index.html", "<p>Hello</p>");
    frog.write("data.frog", "visits = 7;");
    frog.eval("1");
    assertThat(frog.run("deploy", ".", "--site", "notes", "--public").ok())
        .contains("1 script to notes, a new account");
    assertThat(frog.eval("ls notes")).contains("index.html", "visits").doesNotContain("frogdb");
    assertThat(frog.run("--user", "anyone", "-e", "print //notes index.html").ok())
        .isEqualTo("<p>Hello</p>");
  }

  @Test
  void aBackupRestores() throws IOException {
    frog.eval("create pond 1 depth = 2.5");
    frog.run("backup", "all.backup").ok();
    assertThat(Files.getPosixFilePermissions(folder.resolve("all.backup")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    frog.run("backup", "all.backup", "--site", "nosuch").failed("nosuch");
    frog.run("backup", "no/folder.backup").failed("No such file or folder");
    frog.run("restore", "all.backup").failed(isServed ? "in use" : "--force");
    Frog other = frog.with("FROG_DATABASE", "other");
    other.run("restore", "all.backup").ok();
    assertThat(other.eval("pond 1 depth")).isEqualTo("2.5;\n");
    assertThat(frog.run("check").ok()).isNotBlank();
  }
}
