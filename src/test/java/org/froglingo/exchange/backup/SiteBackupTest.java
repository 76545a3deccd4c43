package org.froglingo.exchange.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.froglingo.DatabaseDescription;
import org.froglingo.RandomDatabase;
import org.froglingo.access.Account;
import org.froglingo.access.Privilege;
import org.froglingo.access.Token;
import org.froglingo.access.Transaction;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;

class SiteBackupTest extends BackupFixture {
  private static final String SITES =
      """
      > passwd // "root-secret"
      > addusr shop "shop-secret"
      > addusr bank "a-secret"
      > create www.shop = shop
      > create old.shop = www.shop
      > create bank rate = 3
      > create bank savings
      > cd shop
      > create twice $n = $n * 2
      > create peek $n = //bank rate
      > create loan = //bank rate
      > create owes (//bank savings) = 5
      > login //shop "shop-secret"
      > addusr clerk "clerk-secret"
      > create item 1 price = 20
      > create item 2 price = 30
      > grtacc item clerk
      > grtacc twice anyone
      > grtacc owes //bank
      """;

  @Test
  void aCustomersLoopDoesNotKeepTheSiteFromBeingRestored() throws IOException {
    play(
        source,
        SITES
            + """
        > login //shop clerk "clerk-secret"
        > addusr x "pw"
        > (create a 1), (create b 1), (create c 1)
        > (grtadm a x), (grtadm b x), (grtadm c x)
        > login //shop clerk x "pw"
        > record //shop clerk a 1 = //shop clerk b 1
        > record //shop clerk b 1 = //shop clerk c 1
        > login //shop clerk "clerk-secret"
        > rempriv b x
        > login //shop clerk x "pw"
        > record //shop clerk c 1 = //shop clerk a 1
        """);
    assertThat(problems(source.store())).isEmpty();
    assertThat(restore(backUp(source.store(), "shop"), false)).contains("Restored the site");
  }

  @Test
  void aCustomersDeletedAccountsLeaveTheSiteSound() throws IOException {
    play(
        source,
        SITES
            + """
        > create order = (create debt signature = 1)
        > create join $who = (create member $who = true)
        > (grtacc order anyone), (grtacc join anyone)
        > login //shop clerk "clerk-secret"
        > (addusr h a LONG "pw"), (addusr h b LONG "pw"), (addusr x "pw"), (grtadm h x)
        > //shop join (~ h a LONG)
        > login //shop clerk h a LONG "pw"
        > //shop order
        > login //shop clerk h b LONG "pw"
        > //shop order
        > login //shop clerk x "pw"
        > delete //shop clerk h
        """
                .replace("LONG", "n".repeat(120)));
    assertThat(problems(source.store())).isEmpty();
    assertThat(restore(backUp(source.store(), "shop"), false)).contains("Restored the site");
  }

  @Test
  void movesASiteAndReportsWhatStaysBehind() throws IOException {
    play(source, SITES);
    play(
        target,
        "> passwd // \"root-secret\"\n> addusr bank \"a-secret\"\n> create bank rate = 9\n> create old.shop = 1");
    Path archive = backUp(source.store(), "old.shop");
    assertThat(summary)
        .contains("site //shop", "2 accounts", "give null: //shop loan")
        .contains("outside the site: //shop owes (//bank savings)", "accounts on: //shop owes");
    assertThat(restore(archive, false))
        .contains("site's rights: //shop twice $n", "alias //www.shop.", "//old.shop is left out");
    assertThat(problems(target.store())).isEmpty();
    play(
        target,
        """
        > www.shop twice 4 + old.shop + bank rate
        18;
        > shop loan == null and shop peek 1 == null
        true;
        > login //shop clerk "clerk-secret"
        > //shop item 1 price
        20;
        """);
  }

  @Test
  void replacesOneSiteAndKeepsWhatOthersHaveOnIt() throws IOException {
    play(source, SITES);
    Path archive = backUp(source.store(), "shop");
    play(target, SITES);
    play(
        target,
        """
        > update shop item 1 price = 99
        > create shop item 3 price = 1
        > addusr shop temp "a-secret"
        > grtacc (bank rate) shop
        > cd bank
        > create best = //shop item 1
        > create stock (//shop item 2) = 7
        > create stock (//shop item 3) = 8
        """);
    refused(archive, false, "//shop", "--force");
    assertThat(restore(archive, true)).contains("key is gone: //bank stock (//shop item 3).");
    assertThat(problems(target.store())).isEmpty();
    play(
        target,
        """
        > //shop item 1 price + //bank stock (//shop item 2) + //shop peek 0
        30;
        > //bank best == //shop item 1 and //shop item 3 == null and //shop temp == null
        true;
        """);
  }

  @Test
  void movesEachSiteOfRandomDatabasesWithoutTouchingOthers() throws IOException {
    for (long seed = 1; seed <= 3; seed++) {
      empty();
      RandomDatabase.fill(source.store(), seed);
      RandomDatabase.fill(target.store(), -seed);
      List<String> others = DatabaseDescription.of(target.snapshot());
      for (Account account : source.snapshot().community().accounts()) {
        Stored site = account.term();
        if (site.depth() == 1 && !site.equals(Stored.ANYONE)) {
          Path archive = backUp(source.store(), ((Name) site.minus()).text());
          restore(archive, false);
          List<String> once = DatabaseDescription.of(target.store());
          restore(archive, true);
          assertThat(DatabaseDescription.of(target.store())).isEqualTo(once).containsAll(others);
        }
      }
      assertThat(DatabaseDescription.of(target.snapshot())).hasSizeGreaterThan(others.size());
      assertThat(problems(target.store())).as("seed %s", seed).isEmpty();
    }
  }

  @Test
  void namesTheAccountsWhosePasswordsAreCostlyToCheck() throws IOException {
    play(source, SITES);
    source
        .store()
        .write(
            snapshot -> {
              Transaction change = new Transaction(snapshot);
              for (Account account : snapshot.community().accounts()) {
                if (account.term().depth() == 2) {
                  change.put(
                      account.withPassword(account.password().replaceFirst("m=\\d+", "m=9999999")));
                }
              }
              return change.snapshot();
            });

    assertThat(restore(backUp(source.store(), "shop"), false))
        .contains("fill the heap: //shop clerk.");
  }

  @Test
  void namesASiteThatIsNone() throws IOException {
    play(source, "> passwd // \"root-secret\"\n> addusr shop \"a-secret\"\n> create plain = 1");
    for (String host : List.of("missing", "plain", "anyone")) {
      assertThatThrownBy(() -> backUp(source.store(), host))
          .hasMessageContaining("no site " + host);
    }
    play(target, "> create shop = 1");
    refused(backUp(source.store(), "shop"), true, "not a site");
  }

  @Test
  void refusesAnArchiveThatReachesOutsideItsSite() throws IOException {
    Map<String, Records> cases =
        Map.of(
            "root's password",
            out -> site(out).tag('A').number(1).string("hash").flag(false).signed(0),
            "a grant on the root",
            out -> site(out).tag('G').number(1).number(3).word(Privilege.READ).flag(false),
            "root's token",
            out ->
                site(out)
                    .tag('K')
                    .number(1)
                    .string("d")
                    .word(Token.Kind.BEARER)
                    .string("")
                    .signed(0)
                    .signed(0),
            "a term under anyone",
            out -> out.tag('T').number(1).tag('n').string("x"));
    for (Records records : cases.values()) {
      refused(forged("shop", records), true, "holds something of");
    }
    Records borrowedFile =
        out -> {
          out.tag('T').number(2).tag('n').string("shop").tag('T').number(1).tag('n').string("f");
          out.tag('E').number(1).tag('-').tag('E').number(0).tag('f').string("0".repeat(64));
          out.number(1).string("f").string("text/plain").signed(0).flag(false);
        };
    refused(forged("shop", borrowedFile), true, "content of a file is missing");
    refused(
        forged(
            "shop",
            out -> site(out).tag('G').number(3).number(2).word(Privilege.ADMIN).flag(false)),
        true,
        "administered by anyone");
  }

  private static FieldWriter site(FieldWriter out) throws IOException {
    out.tag('T').number(2).tag('n').string("shop").tag('E').number(1).tag('-');
    return out.tag('A').number(3).string("").flag(false).signed(0);
  }
}
