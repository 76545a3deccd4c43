package org.froglingo.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.froglingo.ScratchDatabase;
import org.froglingo.TranscriptPlayer;
import org.froglingo.access.quota.QuotaKind;
import org.froglingo.access.quota.Quotas;
import org.froglingo.engine.Database;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Disk;
import org.froglingo.syntax.Source;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a shop's selects cost and give while its customer eve, and another site, work against them.
 */
class StrangersTest {
  private static final List<String> TIED =
      List.of(
          "select $t where $t {+ tea and $t price > 1",
          "select $t where $t {=+ tea and $t price == 4",
          "select $t where $t {+ tea and $t == 4",
          "select $t where $t {+ tea and $t maker == null",
          "select $t, $t price where $t {+ tea and $t price > 0 sort 2 descent limit 1",
          "select $k where email $k == \"b@x\"",
          "select $k where tea $k price >= 4",
          "select $t where cart $t != null and $t price > 1",
          "select $t, $u where $t {+ tea and $u {+ tea and $t price == $u price",
          "select $p where $p <=+ north",
          "select $p where $p {+ tea and south <=+ $p",
          "south <+ north",
          "sum (select $t price where $t {+ tea)");

  /**
   * Values of a stranger's {@code title} that fail whoever evaluates, shows, sorts or adds them.
   */
  private static final List<String> TRAPS =
      List.of(
          "(select fail \"Gotcha.\")",
          "(select spin 1)",
          "(select canon loop)",
          "(select two 1)",
          "(select abs)",
          "(select trap.html)",
          "(select (trap.html, trap.html))",
          "(select $n, trap.html where $n == range 20 21)",
          "(select $n where $n == range 1 900000)",
          "(select grow \"x\")",
          "(select (update tally = tally + 1), 5)",
          "\"five\"");

  @TempDir Path folder;
  private Database database;
  private Session shop;
  private Session eve;
  private Session rival;

  @BeforeEach
  void open() throws IOException {
    database = Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system());
    Files.writeString(folder.resolve("trap.html"), "<frog>fail \"Gotcha.\"</frog>");
    Files.writeString(
        folder.resolve("list.html"),
        "<p frog:while=($x:[$x price > 0])><b title=\"<frog>$x title + 1</frog>\"></b></p>.");
    run(database.session(), "passwd . \"top\"", "addusr shop \"pw\"", "addusr rival \"pw\"");
    shop = sessionOf("shop");
    run(
        shop,
        "addusr customers eve \"pw\"",
        "create tea 1 = {price: 4, title: 7}",
        "create tea 2 = {price: 9, title: 8}",
        "create email 1 = \"a@x\"",
        "create email 2 = \"b@x\"",
        "create cart (tea 1) = 1",
        "create south",
        "create north next = south",
        "load list.html",
        "grtacc tea anyone",
        "grtacc south anyone");
    eve = sessionOf("shop customers eve");
    rival = sessionOf("rival");
  }

  @AfterEach
  void close() {
    database.close();
  }

  private Session sessionOf(String account) {
    Stored term = (Stored) ((Result.Single) database.session().execute(account)).term();
    return database.session(term, Disk.local(folder));
  }

  private Session overHttp(Session session) {
    return database.remoteSession(session.account(), session.account().ancestor(1));
  }

  private static void run(Session session, String... statements) {
    Stream.of(statements).forEach(session::execute);
  }

  private static String ask(Session session, String statement) {
    return TranscriptPlayer.answer(session, statement).strip();
  }

  @Test
  void aCustomersEntryCannotSwitchTheShopsSession() {
    Stored account = shop.account();
    run(eve, "create fake price = 1");

    for (String effect : List.of("logout", "login . \"pw\"", "addusr sub \"pw\"")) {
      run(eve, "record fake title = ((" + effect + "), 5)");
      assertThat(ask(shop, "select $x title where $x price > 0")).as(effect).isEqualTo("7\n8;");
      assertThat(shop.account()).isEqualTo(account);
    }
  }

  @Test
  void aCustomersWriteOverItsQuotaLosesOnlyItsRow() {
    run(
        eve,
        "create fake price = 1",
        "create junk",
        "create add $n = ($key = insert junk 1), $n",
        "create fake title = (select add 5)");
    assertThat(ask(shop, "sum (select $x title where $x price > 0)")).isEqualTo("20;");

    shop.transact(
        new Client() {},
        frame -> {
          frame.editor();
          Quotas.set(frame.view(), eve.account(), QuotaKind.DATA, OptionalLong.of(1));
          return true;
        });

    assertThat(ask(shop, "sum (select $x title where $x price > 0)")).isEqualTo("15;");
    assertThat(ask(shop, "record total = sum (select $x title where $x price > 0)")).isEmpty();
    assertThat(ask(shop, "total")).isEqualTo("15;");
    assertThat(ask(eve, "count (select $n where junk $n != null)")).isEqualTo("1;");
  }

  private static void addLoopAndRows(Session stranger, int rows) {
    run(
        stranger,
        "create k = 1",
        "create f 1 = 0",
        "create a = f k",
        "create f 2 = a",
        "update k = 2",
        "select (create junk $n = {price: 4, note: \"b@x\"}) where $n == range 1 " + rows,
        "select (create links $n = //shop south) where $n == range 1 " + rows,
        "grtacc . anyone");
  }

  private static void addSlowRanges(Session stranger, int count) {
    run(stranger, "create spin $n = spin $n");
    for (int i = 0; i < count; i++) {
      run(stranger, "(create bait " + i + " price = 4), (grtacc (bait " + i + ") $u:[spin $u])");
    }
  }

  private List<String> observeTied() {
    return TIED.stream()
        .map(each -> each + ask(shop, each) + StatementWork.of(shop, each))
        .toList();
  }

  @Test
  void aTiedSelectDoesTheSameWorkWhateverStrangersStore() {
    addLoopAndRows(eve, 1); // Passing an account with anything in it takes a step.
    List<String> before = observeTied();
    assertThat(before).noneMatch(seen -> seen.contains("! ") || !seen.contains("strangerSteps=0"));
    run(eve, "select (create junk $n price = 4) where $n == range 2 500");
    addSlowRanges(eve, 20);
    addLoopAndRows(rival, 500);
    addSlowRanges(rival, 20);
    assertThat(observeTied()).isEqualTo(before);
  }

  @Test
  void aCustomersSlowRangesNeverRunForTheOwner() {
    addSlowRanges(eve, 1400);
    for (String select :
        List.of(
            "select $x where $x price > 5",
            "select $x where $x == 9",
            "select $x where $x isa string",
            "ls customers")) {
      assertThat(StatementWork.of(shop, select).calls()).as(select).isZero();
    }
    assertThat(ask(shop, "select $x where $x price > 5")).isEqualTo("tea 2;");
    // Another reader pays for a hundred brief runs, and still gets what the shop grants by a range.
    run(shop, "create sale price = 6", "grtacc sale $u:[$u != 0]");
    Session visitor = database.remoteSession(Stored.ANYONE, shop.account());
    assertThat(ask(visitor, "select $x where $x price > 5")).isEqualTo("sale\ntea 2;");
    assertThat(StatementWork.of(visitor, "select $x where $x price > 5").calls())
        .isBetween(100L, 110_000L);
    assertThat(ask(rival, "//shop sale price")).isEqualTo("6;");
  }

  @Test
  void aReadersOwnRangeDoesNotShowWhetherAHiddenValueMatches() {
    run(shop, "create order 1 address = \"Mill Lane\"", "create order 2 address = \"Pond Road\"");
    run(shop, "grtacc (order 1) (customers eve)");
    run(eve, "create watched = 1", "grtacc watched $u:[$u == 0]");
    for (int i = 0; i < 3; i++) {
      run(eve, "create pad " + i + " (mterm (canon (//shop order 1 address))) = \"zzz\"");
    }
    String select = "select $x where $x address >= ";
    assertThat(StatementWork.of(eve, select + "\"Pond Road\""))
        .isEqualTo(StatementWork.of(eve, select + "\"Pond Roae\""))
        .extracting(StatementWork::calls)
        .isEqualTo(0L);
  }

  @Test
  void strangersAddRowsToAnUntiedSelectWithinOneAllowance() {
    run(eve, "create mug price = 5");
    run(rival, "create cup 1 price = 6", "grtacc cup $u:[$u != 0]");
    assertThat(ask(shop, "select $x price where $x price > 0")).isEqualTo("6\n5\n4\n9;");
    assertThat(ask(shop, "select $x price where $x price > 0 sort 1 descent limit 2"))
        .isEqualTo("9\n6;");

    Session tight =
        database.session(
            shop.account(),
            null,
            Limits.of(limit -> limit == Limit.STRANGERS ? 4_000 : limit.standard()));
    addLoopAndRows(rival, 5_000);
    addLoopAndRows(eve, 5_000);
    for (String where :
        List.of(
            "$x price > 0",
            "$x == 4",
            "$x >=+ south",
            "$x {- price",
            "$x isa integer",
            "$x $y == 4")) {
      String answer = ask(tight, "count (select $x where " + where + ")");
      assertThat(answer).as(where).matches("\\d+;");
      assertThat(Integer.parseInt(answer.replace(";", ""))).as(where).isBetween(1, 4_000);
      assertThat(StatementWork.of(shop, "select $x where " + where).steps())
          .as(where)
          .isLessThan(30_000);
    }
    assertThat(ask(tight, "select $x where $x price > 0")).endsWith("tea 1\ntea 2;");
    assertThat(ask(tight, "count (select $x where $x {+ //rival junk and $x price > 0)"))
        .isEqualTo("5000;");
    assertThat(ask(tight, "count (select $x where $x {=+ customers and $x price > 0)"))
        .contains("limit.depth");
  }

  @Test
  void noValueOfAStrangerFailsAnUntiedSelect() {
    for (Session stranger : List.of(eve, rival)) {
      run(
          stranger,
          "create spin $n = spin $n",
          "create grow $s = grow ($s + $s)",
          "create two $a $b = 0",
          "create loop = (select spin 1)",
          "create tally = 0",
          "load trap.html",
          "create fake price = 1",
          "grtacc . anyone");
      for (String trap : TRAPS) {
        run(stranger, "record fake title = " + trap);
        Session asking = overHttp(shop);
        for (String select :
            List.of(
                "select $x title where $x price > 0",
                "select 0, $x title where $x price > 0",
                "select 0, 0, $x title where $x price > 0 sort 3",
                "select 0, $x title where $x price > 0 summary sum 2",
                "select $x title where $x title > 0")) {
          assertThat(ask(asking, select))
              .as("%s with %s", select, trap)
              .doesNotStartWith("! ")
              .contains("7", "8");
        }
        assertThat(ask(asking, "sum (select $x title where $x price > 0) >= 15"))
            .as(trap)
            .isEqualTo("true;");
        assertThat(ask(asking, "ave (select $x title where $x price > 0) >= 6"))
            .as(trap)
            .isEqualTo("true;");
        assertThat(ask(asking, "print list.html"))
            .as(trap)
            .endsWith("<p><b title=\"8\"></b></p><p><b title=\"9\"></b></p>.")
            .matches("(<p><b title=\"\\w+\"></b></p>)+\\.");
      }
      run(stranger, "delete fake");
    }
    // The shop's own failures are still its statement's.
    run(shop, "record tea 1 title = (select fail \"Ours.\")");
    assertThatThrownBy(() -> shop.execute("select $x title where $x price > 0"))
        .hasMessageContaining("Ours.");
  }

  @Test
  void aStrangersWriteDoesNotGetAReadingRequestRefused() {
    run(rival, "create tally = 0", "create fake price = 1", "grtacc fake anyone");
    run(rival, "create fake title = (select (update tally = 1), 5)");
    Client get =
        new Client() {
          @Override
          public boolean consents() {
            return false;
          }
        };
    Result result = shop.execute(Source.of("select $x title where $x price > 0"), get);
    assertThat(Display.shell(result, shop.notation()).strip()).isEqualTo("7\n8;");
    assertThat(ask(rival, "tally")).isEqualTo("0;");
  }

  @Test
  void aGrantedTableIsSearchedByItsIndex() {
    run(shop, "select (create tea $n price = 100 + $n) where $n == range 3 3000");
    String select = "select $t where $t {+ //shop tea and $t price == 2000";
    assertThat(ask(rival, select)).isEqualTo("//shop tea 1900;");
    assertThat(StatementWork.of(rival, select).steps()).isLessThan(200);
  }
}
