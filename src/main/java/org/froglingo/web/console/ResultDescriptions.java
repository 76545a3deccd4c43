package org.froglingo.web.console;

import java.util.List;
import java.util.function.Consumer;
import org.froglingo.data.CompoundText;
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
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.warning.Warning;
import org.froglingo.web.request.RequestMemory;

/** Describes the results and failures of statements as JSON for the console. */
final class ResultDescriptions {
  /** The most rows sent for display. A CSV download has them all. */
  private static final int MAX_ROWS = 500;

  private static final int MAX_CELL_LENGTH = 1000;
  private static final int MAX_TEXT_LENGTH = 200_000;

  /** About what the description of one cell takes, beyond its text. */
  private static final int CELL_BYTES = 300;

  private final RequestMemory memory;
  private long charged;

  /** Results are described after their statements have ended, so the request pays for that. */
  ResultDescriptions(RequestMemory memory) {
    this.memory = memory;
  }

  /** The bytes that all descriptions so far have been charged. */
  long charged() {
    return charged;
  }

  ConsoleJson.ObjectValue of(Result result, List<String> columns, Notation notation) {
    ConsoleJson.ObjectValue json = ConsoleJson.object();
    if (result instanceof Result.DataRows table) {
      return table(table.rows(), columns, notation);
    } else if (result instanceof Result.Table table) {
      return table(table.rows(), columns, notation);
    } else if (result instanceof Result.Single single) {
      return single.term() == Special.VOID
          ? json
          : json.with("value", term(single.term(), notation, MAX_TEXT_LENGTH));
    } else if (result instanceof Result.File file) {
      return json.with("value", term(file.file(), notation, MAX_CELL_LENGTH));
    }
    String start = TextStart.of(MAX_TEXT_LENGTH, out -> write(result, notation, out));
    charge(start.length());
    return json.with("text", EntryDescriptions.truncate(start, MAX_TEXT_LENGTH))
        .with("cut", start.length() > MAX_TEXT_LENGTH);
  }

  private static void write(Result result, Notation notation, Consumer<String> out) {
    if (result instanceof Result.Data data) {
      CompoundText.typed(data.value(), term -> notation.print(shortened(term)), out);
    } else {
      Display.text(result, notation, out);
    }
  }

  /** Quoting copies a string, so the part that cannot be shown is left out first. */
  private static Term shortened(Term term) {
    return term instanceof Text text
        ? new Text(EntryDescriptions.truncate(text.value(), MAX_TEXT_LENGTH))
        : term;
  }

  private ConsoleJson.ObjectValue table(
      List<? extends List<? extends Value>> rows, List<String> columns, Notation notation) {
    return ConsoleJson.object()
        .with("columns", ConsoleJson.strings(columns))
        .with("total", rows.size())
        .with(
            "rows",
            rows.stream()
                .limit(MAX_ROWS)
                .map(row -> row.stream().map(cell -> cell(cell, notation)).toList())
                .map(ConsoleJson::array)
                .toList());
  }

  private ConsoleJson cell(Value cell, Notation notation) {
    Term shown =
        cell instanceof Term term
            ? term
            : new Text(
                TextStart.of(MAX_CELL_LENGTH, out -> CompoundText.json(cell, notation, out)));
    return term(shown, notation, MAX_CELL_LENGTH);
  }

  private void charge(long bytes) {
    memory.use(bytes);
    charged += bytes;
  }

  private ConsoleJson term(Term term, Notation notation, int most) {
    charge(CELL_BYTES + Math.min(most, Notation.length(term)));
    return term instanceof Stored stored
        ? ConsoleJson.object()
            .with("kind", "reference")
            .with("value", EntryDescriptions.name(notation, stored))
            .with("target", EntryDescriptions.name(stored))
        : EntryDescriptions.constant(ConsoleJson.object(), (Constant) term, most);
  }

  static ConsoleJson.ObjectValue failure(FrogException failure) {
    if (failure.fault() == Fault.STORE) {
      // Its message may name folders and servers. The servlet sends a neutral one instead.
      throw failure;
    }
    ConsoleJson.ObjectValue json =
        ConsoleJson.object().with("code", failure.fault().code()).with("message", failure.reason());
    Position position = failure.position();
    return position == null
        ? json
        : json.with("file", position.file())
            .with("line", position.line())
            .with("column", position.column());
  }

  static List<ConsoleJson> warnings(List<Warning> warnings) {
    return warnings.stream()
        .limit(20)
        .<ConsoleJson>map(
            warning ->
                ConsoleJson.object()
                    .with("message", warning.message())
                    .with("file", warning.position().file())
                    .with("line", warning.position().line()))
        .toList();
  }
}
