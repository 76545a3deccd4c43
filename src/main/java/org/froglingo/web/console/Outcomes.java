package org.froglingo.web.console;

import java.util.List;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Position;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;

/** Results and failures, as the console shows them. */
final class Outcomes {
  /** The browser is sent this much; a download has everything. */
  private static final int MOST_ROWS = 500;

  private static final int LONGEST_CELL = 1000;
  private static final int LONGEST_TEXT = 200_000;

  private Outcomes() {}

  static Json.Members of(Result result, List<String> columns, Notation notation) {
    Json.Members json = Json.object();
    if (result instanceof Result.Table table) {
      return json.with("columns", Json.strings(columns))
          .with("total", table.rows().size())
          .with(
              "rows",
              table.rows().stream()
                  .limit(MOST_ROWS)
                  .map(row -> row.stream().map(cell -> term(cell, notation, LONGEST_CELL)).toList())
                  .map(Json::array)
                  .toList());
    } else if (result instanceof Result.Single single) {
      return single.term() == Special.VOID
          ? json
          : json.with("value", term(single.term(), notation, LONGEST_TEXT));
    } else if (result instanceof Result.File file) {
      return json.with("value", term(file.file(), notation, LONGEST_CELL));
    }
    String text = Display.text(result, notation);
    return json.with("text", Descriptions.cut(text, LONGEST_TEXT))
        .with("cut", text.length() > LONGEST_TEXT);
  }

  private static Json term(Term term, Notation notation, int most) {
    return term instanceof Stored stored
        ? Json.object()
            .with("kind", "reference")
            .with("value", Descriptions.name(notation, stored))
            .with("target", Descriptions.name(stored))
        : Descriptions.constant(Json.object(), (Constant) term, most);
  }

  static Json.Members failure(FrogException failure) {
    if (failure.fault() == Fault.STORE) {
      throw failure; // Its words name folders and servers; the servlet has others for it.
    }
    Json.Members json =
        Json.object().with("code", failure.fault().code()).with("message", failure.reason());
    Position position = failure.position();
    return position == null
        ? json
        : json.with("file", position.file())
            .with("line", position.line())
            .with("column", position.column());
  }
}
