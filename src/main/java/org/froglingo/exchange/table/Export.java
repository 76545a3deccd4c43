package org.froglingo.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.eval.Canon;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Headed;
import org.froglingo.eval.Values;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Writes a term with all under it, or the rows of a select, as CSV or JSON. Every rule has run
 * before the first character is written, so a statement that starts again has written nothing.
 */
public final class Export {
  private Export() {}

  /** Evaluates an expression as if typed, and writes its value. */
  public static void write(Frame frame, String expression, ExportOptions options, Appendable out)
      throws IOException {
    Expr expr = Parser.statement(Source.of(expression), frame.budget().limits());
    Value value = Values.result(Compiler.statement(frame, expr).run(frame));
    if (value == Special.NULL && !(expr instanceof Expr.Select)) {
      throw Fault.NOT_FOUND.of("There is nothing to export: " + expr.span().text() + " is null.");
    }
    write(frame, Headed.of(expr, value), options, out);
  }

  /** Writes what {@code print} was given. */
  public static void write(Frame frame, Value target, ExportOptions options, Appendable out)
      throws IOException {
    Outline outline = new Outline(frame, options.dates());
    Value value = target instanceof Canon canon ? outline.value(canon.entry()) : target;
    if (value instanceof Stored term) {
      outline.prepare(term);
    }
    if (options.format() == Format.CSV) {
      Grid grid = value instanceof Stored term ? Grid.of(outline, term) : Grid.of(outline, value);
      writeCsv(grid, outline, options, out);
    } else {
      new JsonWriting(outline, options.format() == Format.JSONL, out).write(value);
    }
  }

  private static void writeCsv(Grid grid, Outline outline, ExportOptions options, Appendable out)
      throws IOException {
    List<String> names = grid.names();
    Csv csv = new Csv(out, outline.notation(), options.delimiter());
    out.append(options.bom() ? "\uFEFF" : "");
    if (options.header() && !names.isEmpty()) {
      csv.row(names.stream().map(Text::new).toList());
    }
    for (List<Term> row : grid.rows()) {
      List<Term> cells = new ArrayList<>(row);
      for (int i = 0; i < Math.min(names.size(), cells.size()); i++) {
        cells.set(i, outline.dated(names.get(i), cells.get(i)));
      }
      csv.row(cells);
    }
  }
}
