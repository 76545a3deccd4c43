package org.froglingo.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.froglingo.access.Account;
import org.froglingo.access.AccountEditor;
import org.froglingo.access.Token;
import org.froglingo.access.Transaction;
import org.froglingo.access.Usage;
import org.froglingo.access.quota.ByteSizes;
import org.froglingo.access.quota.QuotaKind;
import org.froglingo.access.quota.Quotas;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Progress;
import org.froglingo.exchange.backup.Backup;
import org.froglingo.exchange.backup.Restore;
import org.froglingo.graph.Entry;
import org.froglingo.store.Location;
import org.froglingo.term.Binary;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quotas and shares, on a server with room for 4 MB of data and 8 MB on disk. */
class StorageLimitsTest {
  @TempDir static Path folder;
  private static Database database;

  private Stored shop;
  private Stored ann;
  private Stored bob;
  private Stored club;
  private int keys;

  @BeforeAll
  static void open() {
    Map<String, String> settings =
        Map.of(
            "password.memory", "8K", "limit.data", "4M", "limit.disk", "8M", "limit.built", "1M");
    database = Database.open(Location.of(folder.resolve("db")), Settings.of(settings));
    database.session().execute("passwd . \"pw\"");
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @BeforeEach
  void addSites() {
    shop = add(Stored.ROOT, "shop");
    club = add(Stored.ROOT, "club");
    ann = add(shop, "ann");
    bob = add(shop, "bob");
  }

  @AfterEach
  void deleteSites() {
    database.session().execute("(delusr shop), (delusr club)");
  }

  private static Stored add(Stored above, String name) {
    as(above).execute("addusr " + name + " \"pw\"");
    return database.snapshot().graph().child(above, new Name(name)).term();
  }

  private static Session as(Stored account) {
    return database.remoteSession(account, account);
  }

  private static Usage total(Stored account) {
    return database.snapshot().usageTotals().of(account).total();
  }

  private static void setQuota(Stored by, Stored of, QuotaKind kind, String size) {
    as(by)
        .transact(
            new Client() {},
            frame -> {
              frame.editor();
              OptionalLong bytes = ByteSizes.parseQuota(size.replace("each ", ""));
              if (size.startsWith("each ")) {
                Quotas.setDefault(frame.view(), of, kind, bytes);
              } else {
                Quotas.set(frame.view(), of, kind, bytes);
              }
              return true;
            });
  }

  private void store(Stored account, int bytes) {
    as(account).execute("create t " + ++keys + " = @s", Map.of("s", new Text("x".repeat(bytes))));
  }

  private void storeFile(Stored account, int bytes) {
    try (var content =
        database.store().contents().stage(new ByteArrayInputStream(new byte[bytes]), bytes)) {
      Binary file = new Binary(content.digest(), bytes, "f", "text/plain", 0, null);
      as(account).execute("create f " + ++keys + " = @f", Map.of("f", file));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Repeats a write until it is refused, and gives the refusal. */
  private static String untilRefused(Runnable write) {
    for (int i = 0; i < 500; i++) {
      try {
        write.run();
      } catch (FrogException refusal) {
        return refusal.getMessage();
      }
    }
    throw new AssertionError("never refused");
  }

  @Test
  void aCustomerThatIsFullCannotStoreQuotasForItsAccounts() {
    Stored kid = add(ann, "kid");
    setQuota(shop, ann, QuotaKind.DATA, "1");
    assertThat(untilRefused(() -> setQuota(ann, kid, QuotaKind.FILES, "1M"))).contains("quota");
  }

  @Test
  void tokensDoNotGoAroundAQuota() {
    setQuota(shop, ann, QuotaKind.DATA, "5K");
    assertThat(untilRefused(() -> database.tokens().issue(ann, Token.Kind.BEARER, "", null)))
        .contains("quota");
    for (int i = 0; i < 20; i++) {
      database.tokens().issue(ann, Token.Kind.SIGN_IN, "", null);
    }
    assertThat(database.tokens().of(ann))
        .filteredOn(token -> token.kind() == Token.Kind.SIGN_IN)
        .hasSize(3);
  }

  @Test
  void theListOfAccountsIsChargedAndHasOnlyThoseThatAreManaged() {
    add(club, "kim");
    as(shop).execute("grtadm bob //club");
    Stored under = add(bob, "kid");
    as(club)
        .transact(
            new Client() {},
            frame -> {
              long before = frame.budget().steps();
              assertThat(new AccountEditor(frame.view()).allManaged())
                  .extracting(Account::term)
                  .hasSize(2)
                  .contains(under);
              assertThat(frame.budget().steps()).isGreaterThan(before);
              return true;
            });
  }

  @Test
  void aRequestStoresNoMoreThanItMayBuild() {
    Map<String, Text> fields = Map.of("s", new Text("x".repeat(100_000)));
    as(ann).execute("create fill $n:[$n > 0] $s = (record t $n = $s), fill ($n - 1) $s");
    assertThatThrownBy(() -> as(ann).execute("fill 11 @s", fields))
        .hasMessageContaining("limit.built");
    as(ann).execute("fill 6 @s", fields);
    assertThat(total(ann).data()).isBetween(600_000L, 620_000L);
  }

  @Test
  void aQuotaStopsGrowthButNotDeletesChangesOrSignIns() {
    setQuota(shop, ann, QuotaKind.DATA, "50K");
    assertThat(untilRefused(() -> store(ann, 10_000))).contains("quota on data", "//shop ann");
    assertThat(total(ann).data()).isBetween(40_000L, 50L << 10);
    store(bob, 100_000);

    setQuota(shop, ann, QuotaKind.DATA, "1K");
    assertThatThrownBy(() -> as(ann).execute("grtacc t anyone")).hasMessageContaining("quota");
    assertThatThrownBy(() -> add(ann, "helper")).hasMessageContaining("quota");
    database.tokens().issue(ann, Token.Kind.SIGN_IN, "", null);
    as(ann).execute("update t 1 = \"shorter\"");
    as(ann).execute("passwd ~ \"new\" \"pw\"");
    as(ann).execute("delete t 2");
    setQuota(shop, ann, QuotaKind.DATA, "none");
    store(ann, 100_000);
  }

  @Test
  void aQuotaCoversTheAccountsUnderItAndGrantsCount() {
    setQuota(Stored.ROOT, shop, QuotaKind.DATA, "100K");
    store(ann, 1);
    String padding = "x".repeat(20_000);
    assertThat(
            untilRefused(() -> as(ann).execute("grtacc t $u:[$u == \"" + ++keys + padding + "\"]")))
        .contains("quota on data of the account //shop.")
        .doesNotContainPattern("\\d");
    assertThat(total(shop).data()).isBetween(80_000L, 100L << 10);
  }

  @Test
  void aDefaultHoldsUnlessTheAccountHasItsOwn() {
    setQuota(shop, shop, QuotaKind.FILES, "each 10K");
    setQuota(shop, bob, QuotaKind.FILES, "1M");
    storeFile(ann, 6000);
    // Equal content is stored once, but a lower charge would tell that somebody has it.
    assertThatThrownBy(() -> storeFile(ann, 6000)).hasMessageContaining("quota on files");
    assertThatThrownBy(() -> storeFile(add(shop, "cy"), 20_000)).hasMessageContaining("//shop cy");
    storeFile(bob, 20_000);
    storeFile(shop, 20_000);
    setQuota(shop, bob, QuotaKind.FILES, "default");
    assertThatThrownBy(() -> storeFile(bob, 1)).hasMessageContaining("quota on files");
  }

  @Test
  void anOperatorsDefaultHoldsForEachSite() {
    setQuota(Stored.ROOT, Stored.ROOT, QuotaKind.DATA, "each 50K");
    try {
      store(club, 40_000);
      store(ann, 40_000);
      assertThatThrownBy(() -> store(bob, 40_000)).hasMessageContaining("account //shop.");
      assertThatThrownBy(() -> store(club, 40_000)).hasMessageContaining("account //club");
    } finally {
      setQuota(Stored.ROOT, Stored.ROOT, QuotaKind.DATA, "each none");
    }
  }

  @Test
  void namesRangesGrantsAndTokensAreChargedAndRolledUp() {
    String word = "x".repeat(200);
    List<Consumer<String>> writes =
        List.of(
            text -> as(ann).execute("create " + text),
            text -> as(ann).execute("create r" + ++keys + " $v:[$v == \"" + text + "\"] = 1"),
            text -> as(ann).execute("grtacc . $u:[$u == \"" + text + "\"]"),
            text -> database.tokens().issue(ann, Token.Kind.BEARER, text, null));
    for (Consumer<String> write : writes) {
      long start = total(ann).data();
      long others = total(shop).data() - start;
      write.accept("a");
      long small = total(ann).data() - start;
      write.accept(word);
      assertThat(small).isPositive();
      assertThat(total(ann).data() - start - small).isGreaterThan(small + 150);
      assertThat(total(shop).data() - total(ann).data()).isEqualTo(others);
    }
  }

  @Test
  void onlyAManagerSetsAQuota() {
    for (Stored[] pair : new Stored[][] {{ann, ann}, {ann, bob}, {ann, shop}, {club, ann}}) {
      assertThatThrownBy(() -> setQuota(pair[0], pair[1], QuotaKind.DATA, "none"))
          .hasMessageContaining("privilege");
    }
    assertThatThrownBy(() -> setQuota(ann, shop, QuotaKind.DATA, "each none"))
        .hasMessageContaining("privilege");
  }

  @Test
  void whatAServiceStoresIsChargedWhereItLies() {
    as(shop).execute("create note $s = (create notes signature = $s)");
    as(shop).execute("grtacc note anyone");
    Usage before = total(club);
    Map<String, Text> fields = Map.of("s", new Text("x".repeat(10_000)));
    as(club).execute("//shop note @s", fields);
    assertThat(total(club)).isEqualTo(before);
    setQuota(Stored.ROOT, shop, QuotaKind.DATA, "20K");
    as(shop).execute("delete notes (//club)");
    store(shop, 10_000);
    assertThatThrownBy(() -> as(club).execute("//shop note @s", fields))
        .hasMessageContaining("quota")
        .hasMessageNotContaining("shop");
  }

  @Test
  void deletingAnAccountIsNeverRefusedAndMakesNobodyLarger() {
    as(club).execute("create join $n = (create member $n signature = 1)");
    as(club).execute("grtacc join anyone");
    Stored helper = add(add(ann, "ł".repeat(200)), "ł".repeat(200));
    as(helper).execute("//club join 1");
    setQuota(Stored.ROOT, club, QuotaKind.DATA, "0");
    long before = total(club).data();
    as(shop).execute("delusr ann");
    assertThat(total(club).data()).isBetween(before - 50, before);
  }

  @Test
  void asTheHeapFillsTheLargestAreRefusedFirst() {
    assertThat(untilRefused(() -> store(ann, 100_000))).contains("memory", "//shop ann", "-Xmx");
    assertThat(total(ann).data()).isBetween(1_900_000L, 2L << 20);
    store(bob, 100_000);
    String byCustomers = "";
    while (!byCustomers.contains("//shop has")) {
      Stored customer = add(shop, "c" + ++keys);
      byCustomers = untilRefused(() -> store(customer, 70_000));
    }
    store(add(shop, "newcomer"), 1000);
    store(shop, 50_000);
    assertThat(untilRefused(() -> store(shop, 20_000))).contains("//shop has");
    store(club, 100_000);
    database.tokens().issue(ann, Token.Kind.SIGN_IN, "", null);
    setQuota(shop, ann, QuotaKind.DATA, "1M");
    as(ann).execute("delete t");
    store(shop, 100_000);
  }

  @Test
  void asTheDiskFillsTheLargestAreRefusedFirst() {
    assertThat(untilRefused(() -> storeFile(ann, 200_000))).contains("disk", "//shop ann");
    assertThat(untilRefused(() -> storeFile(shop, 200_000))).contains("disk", "//shop has");
    storeFile(club, 200_000);
    as(ann).execute("delete f");
    storeFile(shop, 200_000);
  }

  @Test
  void aReferenceIsChargedForTheLongKeyThatItKeepsInMemory() {
    Map<String, Text> fields = Map.of("s", new Text("x".repeat(60_000)));
    as(ann).execute("(create t @s), (create r = t @s), (delete t)", fields);
    assertThat(total(ann).data()).isGreaterThan(60_000);
  }

  @Test
  void excusedGrowthIsCountedButNotHeldAgainstTheAccount() {
    Transaction transaction = new Transaction(database.snapshot());
    Stored term = transaction.draft().newTerm(ann, new Name("kept"));
    transaction.excusing(
        () -> transaction.draft().put(Entry.bare(term).withAssigner(new Text("x".repeat(5000)))));
    var usageTotals = transaction.snapshot().settled().usageTotals();
    assertThat(usageTotals.of(shop).total().data()).isGreaterThan(total(shop).data() + 5000);
    assertThat(usageTotals.growthSince(database.snapshot().usageTotals()).get(shop).total())
        .isEqualTo(Usage.NONE);
  }

  @Test
  void aSitesArchiveBringsItsCustomersQuotasButNotItsOwn() throws IOException {
    setQuota(Stored.ROOT, shop, QuotaKind.DATA, "none");
    setQuota(shop, ann, QuotaKind.DATA, "30K");
    Path archive = folder.resolve("shop.backup");
    try (OutputStream out = Files.newOutputStream(archive)) {
      Backup.write(database.store(), "shop", out, Progress.NONE);
    }
    setQuota(Stored.ROOT, shop, QuotaKind.DATA, "1M");
    setQuota(shop, ann, QuotaKind.DATA, "none");
    assertThat(Restore.run(database.store(), archive, true, Progress.NONE)).contains("quotas");
    Quotas quotas = new Quotas(database.snapshot());
    assertThat(quotas.of(shop, QuotaKind.DATA)).isEqualTo(1 << 20);
    assertThat(quotas.of(ann, QuotaKind.DATA)).isEqualTo(30 << 10);
  }
}
