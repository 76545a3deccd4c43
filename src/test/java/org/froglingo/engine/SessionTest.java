package org.froglingo.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.froglingo.ScratchDatabase;
import org.froglingo.TranscriptPlayer;
import org.froglingo.access.Community;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.access.password.LoginTarget;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Disk;
import org.froglingo.syntax.Source;
import org.froglingo.term.Int;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API, and what only a second session or a client can show. */
class SessionTest {
  @TempDir static Path folder;
  private static ScratchDatabase scratchDatabase;
  private Database database;
  private Session root;

  @BeforeAll
  static void open() {
    scratchDatabase = new ScratchDatabase(folder);
  }

  @AfterAll
  static void close() {
    scratchDatabase.close();
  }

  @BeforeEach
  void empty() {
    database = scratchDatabase.emptied();
    root = database.session();
    root.execute("passwd . \"top\"");
  }

  private Stored account(String name) {
    root.execute("addusr " + name + " \"pw\"");
    return (Stored) ((Result.Single) root.execute(name)).term();
  }

  @Test
  void aFieldIsAValueAndNeverCode() {
    Text hostile = new Text("\"), (delete note), (\"");
    root.execute("create note 1 = @text", Map.of("text", hostile));
    root.execute("create quote $x = @text", Map.of("text", hostile));
    Session.Prepared lookUp = root.prepare("note @id");
    assertThat(lookUp.execute(Map.of("id", new Int(1)))).isEqualTo(new Result.Single(hostile));
    assertThat(lookUp.execute(Map.of())).isEqualTo(new Result.Single(Special.NULL));
    assertThat(root.execute("quote 0")).isEqualTo(new Result.Single(hostile));
  }

  @Test
  void aRevokedGrantAndASuspensionHoldFromTheNextStatement() {
    Session ann = database.session(account("ann"), null);
    root.execute("create doc = 1");
    root.execute("grtacc doc ann");
    assertThat(TranscriptPlayer.answer(ann, "// doc")).isEqualTo("1;\n");
    root.execute("rempriv doc ann");
    assertThat(TranscriptPlayer.answer(ann, "// doc")).contains("may not be accessible");
    root.execute("sususr ann");
    assertThat(TranscriptPlayer.answer(ann, "create x = 1")).contains("suspended");
    root.execute("actiusr ann");
    assertThat(ann.account()).isEqualTo(Stored.ANYONE);
  }

  @Test
  void aSuspensionAboveOrANewPasswordEndsSignInsButNotBearerTokens() {
    account("firm");
    Stored staff = account("firm staff");
    Tokens tokens = database.tokens();
    String bearer = tokens.issue(staff, Token.Kind.BEARER, "script", null);
    for (String ending : List.of("sususr firm, actiusr firm", "passwd firm staff \"new\"")) {
      String cookie = tokens.issue(staff, Token.Kind.SIGN_IN, "", Duration.ofHours(1));
      assertThat(tokens.find(cookie, Token.Kind.SIGN_IN)).isPresent();
      root.execute(ending);
      assertThat(tokens.find(cookie, Token.Kind.SIGN_IN)).isEmpty();
    }
    assertThat(tokens.find(bearer, Token.Kind.BEARER)).isPresent();
    root.execute("sususr firm");
    assertThat(tokens.find(bearer, Token.Kind.BEARER)).isEmpty();
  }

  @Test
  void passwordsAreSaltedAndReachNoLog() throws Exception {
    Stored ann = account("ann");
    Stored bob = account("bob");
    Community community = database.snapshot().community();
    assertThat(community.account(ann).password())
        .startsWith("$argon2id$")
        .isNotEqualTo(community.account(bob).password());
    TranscriptPlayer.answer(root, "login ann \"hunter2\"");
    database.log().file("frog.log").flush();
    assertThat(Files.readString(folder.resolve("frog.log")))
        .contains("login ... -> login")
        .doesNotContain("hunter2")
        .doesNotContain("\"pw\"");
  }

  @Test
  void aPasswordIsCheckedWhileOthersCanWrite() {
    account("ann");
    List<String> checked = new ArrayList<>();
    Client client =
        new Client() {
          @Override
          public void beforeLogin(LoginTarget target) {
            // Under the writer's lock, a write from this thread would be refused.
            database.session().execute("record meanwhile = 1");
            checked.add(target.account());
          }
        };
    root.execute(Source.of("(create first = 1), (addusr bob \"b\"), (login bob \"b\")"), client);
    assertThat(checked).containsExactly("//bob");
    assertThat(root.account()).hasToString("//bob");
  }

  @Test
  void aServiceFailureIsLoggedButNotTold() throws IOException {
    root.execute("create pin = 4711");
    root.execute("create leak = (select upper 1 * pin - anyone)");
    root.execute("grtacc leak anyone");
    assertThatThrownBy(() -> database.session(Stored.ANYONE, null).execute("// leak"))
        .hasMessageStartingWith("The service failed. (");
    database.log().file("frog.log").flush();
    assertThat(Files.readString(folder.resolve("frog.log")))
        .contains("The service //leak failed for //anyone: The operator * takes numbers");
  }

  @Test
  void withoutConsentNothingIsWrittenAndNobodyLogsIn() {
    account("ann");
    root.execute("create swallow $e = 1");
    Client reader =
        new Client() {
          @Override
          public boolean consents() {
            return false;
          }
        };
    Snapshot before = database.snapshot();
    for (String statement :
        List.of("swallow (create x = 1)", "login ann \"pw\"", "logout", "grtacc swallow ann")) {
      assertThatThrownBy(() -> root.execute(Source.of(statement), reader))
          .isInstanceOf(ConsentNeeded.class);
    }
    assertThat(database.snapshot()).isSameAs(before);
  }

  @Test
  void nestingEndsInItsLimitNotInAStackOverflow() {
    for (String level : List.of("a ", "(", "1+", "not ", "-", "select ", "$x:[")) {
      assertThat(TranscriptPlayer.answer(root, level.repeat(50_000) + "1"))
          .contains("limit.nesting");
    }
    assertThat(TranscriptPlayer.answer(root, "abs (".repeat(990) + "-1" + ")".repeat(990)))
        .isEqualTo("1;\n");
    assertThat(TranscriptPlayer.answer(root, "1+".repeat(990) + "1")).isEqualTo("991;\n");
  }

  @Test
  void valuesThatShareTheirPartsAreNeverWalkedWithoutALimit(@TempDir Path files)
      throws IOException {
    Files.writeString(files.resolve("all.html"), "<frog>twin 60</frog>");
    Limits brief = Limits.of(limit -> limit == Limit.MILLIS ? 500 : limit.standard());
    Session author = database.session(Stored.ROOT, Disk.local(files));
    Stream.of(
            "create pair $r = select $r, $r",
            "create twin $n = pair (twin ($n - 1))",
            "create twin 0 = null",
            "load all.html")
        .forEach(author::execute);
    Session visitor = database.session(Stored.ROOT, null, brief);
    assertThat(TranscriptPlayer.answer(visitor, "twin 60 == twin 60")).isEqualTo("false;\n");
    assertThat(TranscriptPlayer.answer(visitor, "distinct (twin 60)"))
        .contains("One value is needed");
    for (String statement :
        List.of("twin 60", "print all.html", "print twin 60 in json", "print twin 60 in csv")) {
      assertThat(TranscriptPlayer.answer(visitor, statement))
          .as(statement)
          .contains("(setting limit.");
    }
  }

  @Test
  void aStoppedStatementChangesNothing() {
    root.execute("create busy $n:[$n > 0] = busy ($n - 1), busy ($n - 1)");
    Client impatient =
        new Client() {
          @Override
          public boolean isStopped() {
            return true;
          }
        };
    assertThatThrownBy(() -> root.execute(Source.of("(create x = 1), busy 60"), impatient))
        .hasMessageContaining("Stopped");
    assertThat(TranscriptPlayer.answer(root, "x")).isEqualTo("null;\n");
  }

  @Test
  void theSearchForATenantsRowsNeverVisitsAnotherTenants() {
    Session ann = database.session(account("ann"), null);
    Session bob = database.session(account("bob"), null);
    ann.execute("create fill $n:[$n > 0] = (create item $n size = 5), fill ($n - 1)");
    Stream.of("fill 3000", "create front size = 5", "grtacc front anyone").forEach(ann::execute);
    bob.execute("create item 1 size = 5");
    assertThat(TranscriptPlayer.answer(bob, "explain select $x where $x size == 5"))
        .contains("index of size")
        .contains(": 2 found");
    assertThat(TranscriptPlayer.answer(bob, "explain select $x where $x == 5"))
        .contains(": 3 found");
  }

  @Test
  void aTermsNameIsNoLongerThanAString() {
    Session session =
        database.session(
            Stored.ROOT, null, Limits.of(limit -> limit == Limit.STRING ? 1000 : limit.standard()));
    Map<String, Text> key = Map.of("k", new Text("x".repeat(400)));
    session.execute("create t @k @k", key);
    assertThatThrownBy(() -> session.execute("create t @k @k @k", key))
        .hasMessageContaining("limit.string");
    assertThatThrownBy(() -> session.execute("create u @k (t @k @k)", key))
        .hasMessageContaining("limit.string");
  }

  @Test
  void oneSitesRangesTakeOnlySoMuchOfAReadersWork() {
    Session eve = database.session(account("eve"), null);
    Session shop = database.session(account("shop"), null);
    Stream.of(
            "create spin $u = spin $u",
            "create fill $n:[$n > 0] = (create t $n = 5), (grtacc (t $n) $u:[spin $u]), fill ($n - 1)",
            "fill 100")
        .forEach(eve::execute);
    shop.execute("create price = 5");
    AtomicInteger checks = new AtomicInteger();
    Client counting =
        new Client() {
          @Override
          public boolean isStopped() {
            checks.incrementAndGet();
            return false;
          }
        };
    assertThat(
            Display.text(
                    shop.execute(Source.of("count (select $x where $x == 5)"), counting),
                    shop.notation())
                .strip())
        .isEqualTo("2");
    assertThat(checks.getAndSet(0)).as("thousands of steps, unasked").isBetween(90, 110);
    assertThatThrownBy(() -> shop.execute(Source.of("//eve t"), counting))
        .hasMessageContaining("accessible");
    assertThat(checks.get()).as("thousands of steps").isBetween(200, 300);
    Client stopped =
        new Client() {
          @Override
          public boolean isStopped() {
            return true;
          }
        };
    assertThatThrownBy(() -> shop.execute(Source.of("//eve t 1"), stopped))
        .hasMessageContaining("Stopped");
  }

  @Test
  void aPageThatAnotherSiteChoseIsNotSignedByItsReader(@TempDir Path files) throws IOException {
    Files.writeString(files.resolve("pay.html"), "<frog>$to</frog>From <frog>signature</frog>");
    Session bank = database.session(account("bank"), Disk.local(files));
    Session eve = database.session(account("eve"), null);
    Session ann = database.session(account("ann"), null);
    Stream.of(
            "load pay.html",
            "grtacc pay.html anyone",
            "create form = (select pay.html 1)",
            "grtacc form anyone")
        .forEach(bank::execute);
    Stream.of("create news = (select //bank pay.html ~)", "grtacc news anyone")
        .forEach(eve::execute);
    assertThat(TranscriptPlayer.answer(ann, "//eve news")).contains("From //anyone");
    assertThat(TranscriptPlayer.answer(ann, "//bank form")).contains("From //ann");
  }

  @Test
  void aSitesOwnAccountsAreAdmittedByAnyNumberOfItsRanges() {
    Session club = database.session(account("club"), null);
    Session member = database.session(account("club ann"), null);
    Stream.of(
            "create slow $n = $n == 0 or slow ($n - 1)",
            "create fill $n:[$n > 0] = (create t $n = 5), (grtacc (t $n) $u:[slow 100]), fill ($n - 1)",
            "fill 4000")
        .forEach(club::execute);
    assertThat(TranscriptPlayer.answer(member, "count (select $x where //club t $x == 5)"))
        .isEqualTo("4000;\n");
  }
}
