package org.froglingo.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.froglingo.ScratchDatabase;
import org.froglingo.TranscriptPlayer;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.term.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Under a grant from above, a suspended account looks just like one that holds nothing. */
class SuspensionTest {
  private static final List<String> QUESTIONS =
      List.of(
          "//club people bob advert 1 text",
          "//club people bob greet 1",
          "//club people bob helper note",
          "print //club",
          "print //club people bob",
          "print //club people in json",
          "select $x where $x {=+ //club",
          "select $x where $x {+ //club people bob",
          "select $x where $x {=+ //club people bob",
          "select $x, $x text where $x text != null",
          "select $x, $x text where $x text >= \"A\" sort 2 limit 5",
          "select $x where $x == \"Spam of bob\"",
          "select $x where $x == \"Spam of bob\" and $x {=+ //club people",
          "select $p, $p advert 1 text where $p {+ //club people",
          "select $p where $p {+ //club people and $p advert 1 text == \"Spam of bob\"",
          "select $k, //club people bob $k where //club people bob $k != null",
          "select $x where $x == //club topic",
          "select $x where $x >=+ //club topic",
          "select $x where $x {- //club topic");

  private static void fill(Session root, String name) {
    root.execute("login //club people " + name + " \"pw\"");
    List.of(
            "create advert 1 text = \"Spam of " + name + "\"",
            "create advert 1 about = //club topic",
            "create likes (//club topic) = 1",
            "create greet $n = $n",
            "addusr helper \"pw\"",
            "create helper note = 1",
            "login //club \"pw\"")
        .forEach(root::execute);
  }

  private static List<String> answers(Database database) {
    Session visitor = database.session(Stored.ANYONE, null);
    return QUESTIONS.stream()
        .map(question -> question + " -> " + TranscriptPlayer.answer(visitor, question))
        .toList();
  }

  @Test
  void nothingOfItShowsButToItsManager(@TempDir Path folder) {
    try (Database database =
        Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system())) {
      Session club = database.session();
      List.of(
              "passwd . \"top\"",
              "addusr club \"pw\"",
              "login club \"pw\"",
              "create topic",
              "create people",
              "addusr people ann \"pw\"",
              "addusr people bob \"pw\"",
              "addusr people cat \"pw\"",
              "grtacc . anyone")
          .forEach(club::execute);
      fill(club, "ann");
      fill(club, "cat");
      List<String> empty = answers(database);
      fill(club, "bob");
      List<String> filled = answers(database);
      for (int i = 0; i < QUESTIONS.size(); i++) {
        assertThat(filled.get(i)).isNotEqualTo(empty.get(i));
      }
      club.execute("sususr people bob");
      assertThat(answers(database)).isEqualTo(empty);
      assertThat(TranscriptPlayer.answer(club, "print people")).contains("Spam of bob");
      club.execute("actiusr people bob");
      assertThat(answers(database)).isEqualTo(filled);
    }
  }
}
