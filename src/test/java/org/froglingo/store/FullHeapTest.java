package org.froglingo.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.froglingo.TranscriptPlayer;
import org.froglingo.access.Token;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.term.FrogException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no quota and no setting, a customer stores all that it can on a small heap. */
class FullHeapTest {
  @ParameterizedTest
  @CsvSource({
    "UseG1GC, create t $N = \"$LONG\"",
    "UseG1GC, grtacc t $u:[$u == \"$N$LONG\"]",
    "UseSerialGC, create t $N = \"$LONG\""
  })
  void onlyTheCustomerIsRefused(String collector, String write, @TempDir Path folder)
      throws Exception {
    List<String> command = ChildProcess.command("128m", Customer.class, write);
    command.replaceAll(word -> word.replace("UseSerialGC", collector));
    assertThat(ChildProcess.run(folder, command).lines())
        .containsExactly("refused", "shop: 1;", "club: 1;", "signed in", "deleted");
  }

  static final class Customer {
    private static final String LONG = "x".repeat(100_000);

    private static Session login(Database database, String account) {
      Session session = database.session();
      session.execute("login " + account + " \"pw\"");
      return session;
    }

    public static void main(String[] arguments) {
      try (Database database = Database.open(Path.of("db"))) {
        List.of("passwd . \"pw\"", "addusr shop \"pw\"", "addusr club \"pw\"")
            .forEach(database.session()::execute);
        Session club = login(database, "club");
        Session shop = login(database, "shop");
        shop.execute("addusr ann \"pw\"");
        Session ann = login(database, "shop ann");
        ann.execute("create t");
        try {
          for (int i = 0; i < 2000; i++) {
            ann.execute(arguments[0].replace("$N", "" + i).replace("$LONG", LONG));
          }
        } catch (FrogException refusal) {
          System.out.println("refused");
        }
        String note = "(create note = \"" + LONG + "\"), 1";
        System.out.println("shop: " + TranscriptPlayer.answer(shop, note).strip());
        System.out.println("club: " + TranscriptPlayer.answer(club, note).strip());
        database
            .tokens()
            .issue(login(database, "shop ann").account(), Token.Kind.SIGN_IN, "", null);
        System.out.println("signed in");
        ann.execute("delete t");
        System.out.println("deleted");
      }
    }
  }
}
