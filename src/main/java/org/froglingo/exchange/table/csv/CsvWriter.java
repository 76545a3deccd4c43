package org.froglingo.exchange.table.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.exchange.table.ExportRows;
import org.froglingo.exchange.table.ExportSource;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Writes CSV that is safe to open in a spreadsheet. Text that would run as a formula gets an
 * apostrophe in front: {@code =1+1} is written as {@code '=1+1}.
 */
public final class CsvWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

  /** A spreadsheet may split at any of these, whichever the file uses. */
  private static final String SEPARATORS = ",;\t|";

  private final Appendable out;
  private final Notation notation;
  private final ExportOptions options;
  private final CSVFormat plain;
  private final CSVFormat quoted;

  private CsvWriter(Appendable out, Notation notation, ExportOptions options) {
    this.options = options;
    this.out = out;
    this.notation = notation;
    plain = CSVFormat.RFC4180.builder().setDelimiter(options.delimiter()).get();
    quoted = plain.builder().setQuoteMode(QuoteMode.ALL).get();
  }

  /** Writes rows with commas and no header; null and void are empty cells. */
  public static void write(List<List<Term>> rows, Notation notation, Appendable out)
      throws IOException {
    CsvWriter csvWriter = new CsvWriter(out, notation, ExportOptions.of("csv"));
    for (List<Term> row : rows) {
      csvWriter.writeRow(row);
    }
  }

  /**
   * Writes a stored table or a select's rows, with the header and dates that the options ask for.
   */
  public static void export(ExportSource source, Value value, ExportOptions options, Appendable out)
      throws IOException {
    ExportRows table =
        value instanceof Stored term ? ExportRows.of(source, term) : ExportRows.of(source, value);
    List<String> names = table.names();
    CsvWriter csv = new CsvWriter(out, source.notation(), options);
    out.append(options.bom() ? "\uFEFF" : "");
    if (options.header() && !names.isEmpty()) {
      csv.writeRow(names.stream().map(Text::new).toList());
    }
    for (List<Term> row : table.rows()) {
      List<Term> cells = new ArrayList<>(row);
      for (int i = 0; i < Math.min(names.size(), cells.size()); i++) {
        cells.set(i, source.formatIfDate(names.get(i), cells.get(i)));
      }
      cells.forEach(source.budget()::stepToPrint);
      csv.writeRow(cells);
    }
  }

  private void writeRow(List<? extends Term> cells) throws IOException {
    boolean first = true;
    for (Term cell : cells) {
      String safe = spelling(cell);
      boolean splits = safe.chars().anyMatch(c -> SEPARATORS.indexOf(c) >= 0);
      (splits ? quoted : plain).print(safe, out, first);
      first = false;
    }
    plain.println(out);
  }

  private String spelling(Term cell) {
    if (cell == Special.NULL) {
      return options.nullMark();
    }
    String text = notation.text(cell);
    if (cell instanceof Numeric) {
      return text.replace('.', options.decimal());
    }
    return isFormula(text) ? "'" + text : text;
  }

  /** Takes off the apostrophe that writing put before a formula. */
  static String withoutFormulaGuard(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }

  /**
   * Whether text needs an apostrophe. Leading apostrophes are ignored, so the text {@code '=1} gets
   * a second one, and an import gives it back unchanged.
   */
  private static boolean isFormula(String text) {
    int start = 0;
    while (start < text.length() && (text.charAt(start) == '\'' || text.charAt(start) == ' ')) {
      start++;
    }
    return start < text.length() && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0;
  }
}
