package org.froglingo.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.InstantSource;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenEditorTest {
  @Test
  void signInsTakeNoMoreRoomOnceASiteOrACustomerHasHadItsShare(@TempDir Path folder) {
    try (Database database =
        Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system())) {
      Session root = database.session();
      root.execute("passwd . \"top\"");
      root.execute("addusr shop \"pw\"");
      root.execute("addusr shop ann \"pw\"");
      for (int i = 0; i < 20; i++) {
        root.execute("addusr shop ann a" + i + " \"pw\"");
        root.execute("addusr shop b" + i + " \"pw\"");
      }
      long used = database.store().heapBytes();
      for (String under : new String[] {"shop ann a", "shop b"}) {
        Transaction transaction = new Transaction(database.snapshot());
        long room = under.equals("shop b") ? used + used / 20 : used * 5 / 4;
        TokenEditor tokens = new TokenEditor(transaction, unused -> Long.MAX_VALUE, room);
        for (int i = 0; i < 40; i++) {
          String name = under + i % 20;
          Stored account = (Stored) ((Result.Single) root.execute(name)).term();
          tokens.add(account, "s" + i, Token.Kind.SIGN_IN, Token.FROM_RULE, 0, null);
          assertThat(tokens.isFor("s" + i, account)).isTrue();
          assertThat(tokens.wouldReplace("s" + i, account)).isTrue();
        }
        assertThat(transaction.snapshot().usageTotals().heapBytes()).isEqualTo(used);
      }
    }
  }

  @Test
  void anAccountKeepsFewerSignInsWhenMemoryIsScarce(@TempDir Path folder) {
    try (Database database =
        Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system())) {
      Session root = database.session();
      root.execute("passwd . \"top\"");
      root.execute("addusr ann \"pw\"");
      Stored ann = (Stored) ((Result.Single) root.execute("ann")).term();
      long used = database.snapshot().usageTotals().heapBytes();
      Transaction transaction = new Transaction(database.snapshot());

      TokenEditor roomy = new TokenEditor(transaction, unused -> Long.MAX_VALUE, 100 * used);
      roomy.add(ann, "lasting", Token.Kind.BEARER, "", 0, null);
      for (int i = 0; i < 120; i++) {
        roomy.add(ann, "s" + i, Token.Kind.SIGN_IN, Token.FROM_RULE, 0, null);
        assertThat(roomy.wouldReplace("s" + i, ann)).isFalse();
      }
      assertThat(transaction.community().tokensOf(ann)).hasSize(101);

      new TokenEditor(transaction, unused -> Long.MAX_VALUE, used)
          .add(ann, "last", Token.Kind.SIGN_IN, Token.FROM_RULE, 0, null);
      assertThat(transaction.community().tokensOf(ann))
          .map(Token::digest)
          .containsExactly(
              Secrets.digest("lasting"),
              Secrets.digest("s118"),
              Secrets.digest("s119"),
              Secrets.digest("last"));
    }
  }
}
