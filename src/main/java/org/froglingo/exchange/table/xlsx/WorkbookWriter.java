package org.froglingo.exchange.table.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.froglingo.eval.Budget;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.exchange.table.ExportRows;
import org.froglingo.exchange.table.ExportSource;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * Writes a table as a workbook of one sheet, a batch of rows at a time. Text is written as text
 * cells, which a spreadsheet never runs as formulas.
 */
public final class WorkbookWriter {
  private static final int BATCH = 256;
  private static final int BATCH_BYTES = 128 << 10;
  private static final int CELL_BYTES = 64;
  private static final int LONGEST_TEXT = 32_767;
  private static final int DATE_WIDTH = 20;

  /** Spreadsheets disagree about the days before this one. */
  private static final LocalDateTime FIRST_DATE = LocalDateTime.of(1900, 3, 1, 0, 0);

  private static final LocalDateTime LAST_DATE = LocalDateTime.of(9999, 12, 31, 23, 59, 59);

  private final Worksheet sheet;
  private final ExportSource source;
  private final Budget budget;
  private final long heldBefore;
  private int row;

  private WorkbookWriter(Worksheet sheet, ExportSource source) {
    this.sheet = sheet;
    this.source = source;
    this.budget = source.budget();
    this.heldBefore = budget.held();
  }

  /** Leaves the stream open. */
  public static void export(
      ExportSource source, Value value, ExportOptions options, OutputStream out)
      throws IOException {
    ExportRows table =
        value instanceof Stored term ? ExportRows.of(source, term) : ExportRows.of(source, value);
    List<String> names = table.names();
    Workbook workbook = new Workbook(CloseShieldOutputStream.wrap(out), "Froglingo", "1.0");
    Worksheet sheet = workbook.newWorksheet("Sheet1");
    // A date that is wider than its column shows as ####, and widths are written before the rows.
    for (int i = 0; i < Math.min(names.size(), Worksheet.MAX_COLS); i++) {
      if (options.dates().contains(names.get(i))) {
        sheet.width(i, DATE_WIDTH);
      }
    }
    WorkbookWriter writer = new WorkbookWriter(sheet, source);
    if (options.header() && !names.isEmpty()) {
      writer.writeRow(names.stream().map(Text::new).toList(), List.of());
    }
    for (List<Term> cells : table.rows()) {
      writer.writeRow(cells, names);
    }
    workbook.finish();
    writer.budget.releaseHeld(writer.heldBefore);
  }

  private void writeRow(List<? extends Term> cells, List<String> names) throws IOException {
    if (row >= Worksheet.MAX_ROWS || cells.size() > Worksheet.MAX_COLS) {
      throw Fault.TOO_LARGE.of(
          "A sheet holds %s rows of %s cells, and this table is larger. Give --format csv."
              .formatted(Worksheet.MAX_ROWS, Worksheet.MAX_COLS));
    }
    budget.hold((long) CELL_BYTES * cells.size());
    for (int i = 0; i < cells.size(); i++) {
      Term cell = cells.get(i);
      budget.step();
      budget.stepToPrint(cell);
      if (cell instanceof Int
          && i < names.size()
          && source.formatIfDate(names.get(i), cell) instanceof Text date) {
        writeDate(i, date.value());
      } else if (cell == Special.TRUE || cell == Special.FALSE) {
        sheet.value(row, i, cell == Special.TRUE);
      } else if (cell instanceof Numeric number && fits(number.decimal())) {
        sheet.value(row, i, number.decimal());
      } else if (cell != Special.NULL) {
        writeText(i, source.notation().text(cell));
      }
    }
    if (++row % BATCH == 0 || budget.held() - heldBefore > BATCH_BYTES) {
      sheet.flush();
      budget.releaseHeld(heldBefore);
    }
  }

  /** A spreadsheet would round any other number, so that is written as text. */
  private static boolean fits(BigDecimal number) {
    return number.round(SheetCells.PRECISION).compareTo(number) == 0
        && Math.abs(number.precision() - number.scale()) < 300;
  }

  /** A cell has no offset, so it holds the time on the clocks of the export's zone. */
  private void writeDate(int column, String iso) {
    boolean timed = iso.contains("T");
    LocalDateTime time =
        timed ? OffsetDateTime.parse(iso).toLocalDateTime() : LocalDate.parse(iso).atStartOfDay();
    if (time.isBefore(FIRST_DATE) || time.isAfter(LAST_DATE)) {
      writeText(column, iso);
    } else {
      sheet.value(row, column, time);
      sheet.style(row, column).format(timed ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd").set();
    }
  }

  private void writeText(int column, String text) {
    if (text.length() > LONGEST_TEXT) {
      throw Fault.TOO_LARGE.of(
          "A sheet's cell holds %s characters, and row %s, column %s has %s. Give --format csv."
              .formatted(LONGEST_TEXT, row + 1, column + 1, text.length()));
    }
    budget.stepMany(text.length() / 4);
    String escaped = SheetText.escape(text);
    if (text.strip().length() == text.length()) {
      budget.hold(2L * escaped.length());
      sheet.inlineString(row, column, escaped);
    } else {
      // Only a shared string keeps the spaces around it, but those stay in memory until the end.
      budget.countBytes(CELL_BYTES + 2L * escaped.length());
      sheet.value(row, column, escaped);
    }
  }
}
