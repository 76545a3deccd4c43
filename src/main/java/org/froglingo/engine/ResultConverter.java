package org.froglingo.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.froglingo.data.Compound;
import org.froglingo.eval.Compounds;
import org.froglingo.eval.Frame;
import org.froglingo.eval.PageCalls;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.Markup;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.PrintedFile;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.eval.value.RedirectValue;
import org.froglingo.eval.value.ResponseValue;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.SequenceValue;
import org.froglingo.term.BigInt;
import org.froglingo.term.Binary;
import org.froglingo.term.Int;
import org.froglingo.term.Real;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.cost.Cost;

/** Turns a statement's last value into its result, rendering any pages in it. */
final class ResultConverter {
  private ResultConverter() {}

  static Result of(Frame frame, Value value) {
    if (value instanceof Int number) {
      return new Result.Single(number);
    }
    Value shown = Values.unwrapResult(value);
    if (shown instanceof Binary file) {
      return new Result.File(file, PageCalls.isLive(frame, file.origin()), false);
    } else if (shown instanceof Term term) {
      countDigits(frame, term);
      return new Result.Single(term);
    } else if (shown instanceof Compound compound) {
      return new Result.Data(Compounds.ofTerms(frame, compound));
    } else if (shown instanceof Rows rows) {
      return table(frame, rows);
    } else if (shown instanceof PageCall page) {
      return of(frame, frame.render(PageCalls.withFields(frame, page)));
    } else if (shown instanceof Markup markup) {
      return markup.kind() == Markup.Kind.FRAGMENT
          ? new Result.Single(new Text(markup.text()))
          : new Result.Page(
              markup.text(),
              markup.kind() == Markup.Kind.XML,
              PageCalls.isLive(frame, markup.origin()),
              PageCalls.isOfSubAccount(frame.execution.context.client.site(), markup.origin()));
    } else if (shown instanceof SequenceValue sequenceValue) {
      return new Result.Items(
          sequenceValue.items().stream().map(item -> item(frame, Values.shown(item))).toList());
    } else if (shown instanceof ResponseValue response) {
      return new Result.Response(
          response.status(), response.type(), response.headers(), of(frame, response.body()));
    } else if (shown instanceof PrintedFile content) {
      return new Result.File(
          content.file(), PageCalls.isLive(frame, content.file().origin()), true);
    } else if (shown instanceof PrintedText printedText) {
      return new Result.Lines(printedText.text(), printedText.type());
    }
    return shown instanceof RedirectValue redirectValue
        ? new Result.Redirect(redirectValue.path())
        : new Result.Folder();
  }

  /** Many items of a sequence can be the same rows, and each gets a table of its own. */
  private static Result item(Frame frame, Value item) {
    if (item instanceof Rows rows) {
      rows.rows().forEach(row -> frame.budget().countBytes((long) Long.BYTES * row.size()));
    }
    return of(frame, item);
  }

  private static Result table(Frame frame, Rows rows) {
    List<List<Term>> table = new ArrayList<>(rows.rows().size());
    for (List<Value> row : rows.rows()) {
      for (int i = 0; i < row.size(); i++) {
        countDigits(frame, row.get(i));
      }
      if (areTerms(row)) {
        table.add(asTerms(row));
      } else if (row.stream().anyMatch(cell -> Values.shown(cell) instanceof Compound)) {
        return dataRows(frame, table, rows.rows());
      } else {
        table.add(row.stream().map(cell -> cell(frame, cell)).toList());
      }
    }
    return new Result.Table(Collections.unmodifiableList(table));
  }

  /** Goes on after the rows that are done. Converting one again would render its pages twice. */
  private static Result dataRows(Frame frame, List<List<Term>> done, List<List<Value>> rows) {
    List<List<Value>> all = new ArrayList<>(rows.size());
    done.forEach(row -> all.add(List.copyOf(row)));
    for (List<Value> row : rows.subList(done.size(), rows.size())) {
      all.add(
          row.stream()
              .<Value>map(
                  cell ->
                      Values.shown(cell) instanceof Compound compound
                          ? Compounds.ofTerms(frame, compound)
                          : cell(frame, cell))
              .toList());
    }
    return new Result.DataRows(Collections.unmodifiableList(all));
  }

  /**
   * A result is printed after its statement has ended, where no time limit holds, and printing a
   * long number is slow. So that work is counted against the limit on what a statement builds.
   */
  private static void countDigits(Frame frame, Value value) {
    if (value instanceof BigInt
        || value instanceof Real
        || (value instanceof Stored term && !term.hasOnlyShortKeys())) {
      long steps = Cost.toPrint((Term) value);
      if (steps > 0) {
        frame.budget().countBytes(2 * steps);
      }
    }
  }

  /** Many cells can share one long string, so their text is counted before it is joined. */
  private static void countText(Frame frame, Result result) {
    Display.text(result, frame.notation(), piece -> frame.budget().countBytes(piece.length()));
  }

  private static boolean areTerms(List<Value> row) {
    for (int i = 0; i < row.size(); i++) {
      if (Values.asTerm(row.get(i)) == null) {
        return false;
      }
    }
    return true;
  }

  /**
   * The caller has checked that every cell is a term. Most rows are immutable lists already, which
   * {@code copyOf} does not copy.
   */
  @SuppressWarnings("unchecked")
  private static List<Term> asTerms(List<? extends Value> terms) {
    return List.copyOf((List<Term>) terms);
  }

  /** A cell that is no term, such as the rows of a nested select, becomes its text. */
  private static Term cell(Frame frame, Value cell) {
    if (Values.shown(cell) instanceof Term term) {
      countDigits(frame, term);
      return term;
    }
    Result inner = of(frame, cell);
    countText(frame, inner);
    String text = Display.text(inner, frame.notation()).strip();
    return new Text(inner instanceof Result.Table ? text.replace("\n", "; ") : text);
  }
}
