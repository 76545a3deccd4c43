package org.froglingo.exchange.table;

import java.io.IOException;
import java.io.Reader;
import java.time.ZoneId;
import java.util.List;
import org.froglingo.exchange.Decoding;
import org.froglingo.term.Constant;
import org.jspecify.annotations.Nullable;

/** What a first pass learnt of a file, and with it the way to read its values. */
sealed interface Survey permits CsvSurvey, JsonSurvey {
  ImportReport report(String name, List<List<@Nullable Constant>> sample);

  List<List<@Nullable Constant>> sample(Reader text, int rows, ZoneId zone) throws IOException;

  void write(Reader text, Filling filling, ZoneId zone) throws IOException;

  /** The note that an encoding was guessed, if it was. */
  static List<String> notesOn(Decoding text) {
    String word = text.guessedWord();
    return word == null
        ? List.of()
        : List.of(
            "The file is not UTF-8. In Windows-1252 it has "
                + Cells.brief(word)
                + "; if that is wrong, give its --encoding.");
  }
}
