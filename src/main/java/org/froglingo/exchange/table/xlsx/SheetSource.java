package org.froglingo.exchange.table.xlsx;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.froglingo.eval.Budget;
import org.froglingo.eval.attempt.RestartStatement;
import org.froglingo.exchange.table.CellText;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.grid.CellKind;
import org.froglingo.exchange.table.grid.GridRow;
import org.froglingo.exchange.table.grid.GridSource;
import org.froglingo.exchange.table.grid.HeaderFinder;
import org.froglingo.exchange.table.xlsx.SheetReader.Row;
import org.froglingo.exchange.table.xlsx.WorkbookParts.Sheet;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook as rows of cells. The packed file and its shared strings are held in
 * memory; the rows are unpacked as they are read.
 */
public final class SheetSource implements GridSource {
  private final ImportFile input;
  private final WorkbookParts workbook;
  private final SheetCells cells;
  private final Sheet sheet;
  private final List<String> notes = new ArrayList<>();
  private long skipped;
  private int passes;
  private int firstColumn;
  private long firstHiddenRow;

  public static GridSource open(ImportFile input, ImportOptions options, Budget budget)
      throws IOException {
    if (options.delimiter() != null || options.encoding() != null) {
      throw Fault.FAILED.of("A workbook takes no --delimiter and no --encoding.");
    } else if (!input.isZip()) {
      throw notAWorkbook(input);
    }
    byte[] content = content(input, budget);
    try {
      // It reads from memory, so there is nothing to close.
      ZipFile zip =
          ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
      if (!new WorkbookBounds(input.name(), zip, content.length, budget).hasWorkbook()) {
        throw notAWorkbook(input);
      }
      return new SheetSource(input, options, new WorkbookParts(zip), budget);
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(input, e);
    }
  }

  private static byte[] content(ImportFile input, Budget budget) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (InputStream in = input.bytes("Reading")) {
      for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
        budget.countBytes(2L * part.length);
        content.write(part);
      }
    }
    return content.toByteArray();
  }

  private static FrogException notAWorkbook(ImportFile input) {
    return Fault.FAILED.of(
        input.name()
            + " is not an .xlsx workbook. Save the table as .xlsx or CSV, without a password; unpack an archive first.");
  }

  /** The parsers report a damaged file by all kinds of exceptions. Ours pass unchanged. */
  private static RuntimeException damaged(ImportFile input, Exception e) {
    if (e instanceof FrogException || e instanceof RestartStatement) {
      return (RuntimeException) e;
    }
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    String reason =
        Objects.toString(cause.getMessage(), "").lines().findFirst().orElse("it is damaged");
    return Fault.FAILED.of(
        "Cannot read the workbook %s: %s. Open it in a spreadsheet program, and save it again as .xlsx or CSV."
            .formatted(input.name(), reason.substring(0, Math.min(120, reason.length()))));
  }

  private SheetSource(
      ImportFile input, ImportOptions options, WorkbookParts workbook, Budget budget)
      throws IOException {
    this.input = input;
    this.workbook = workbook;
    cells = new SheetCells(workbook.from1904());
    List<Sheet> sheets = workbook.sheets();
    String wanted = options.sheet();
    sheet = wanted != null ? named(sheets, wanted) : firstWithRows(sheets, budget);
    if (wanted == null && sheets.size() > 1) {
      notes.add(
          "Only the sheet %s is imported; give --sheet for another of %s."
              .formatted(CellText.brief(sheet.name()), names(sheets)));
    }
    skipped = Objects.requireNonNullElse(options.skip(), 0);
    List<GridRow> start = firstRows(sheet, HeaderFinder.ROWS, budget);
    if (start.isEmpty()) {
      throw Fault.FAILED.of(
          "The sheet %s of %s has no rows%s. Its sheets are %s."
              .formatted(
                  CellText.brief(sheet.name()),
                  input.name(),
                  skipped > 0 ? " after line " + skipped : "",
                  names(sheets)));
    }
    int width = start.stream().mapToInt(GridRow::usedWidth).max().orElse(0);
    while (firstColumn < width
        && start.stream().allMatch(row -> CellText.isBlank(row.cell(firstColumn)))) {
      firstColumn++;
    }
    // The header is found as if the table began in column A, with rows of one width.
    HeaderFinder header =
        new HeaderFinder(
            start.stream()
                .map(
                    row ->
                        new GridRow(
                            row.lineNumber(),
                            IntStream.range(firstColumn, width).mapToObj(row::cell).toList(),
                            List.of()))
                .toList(),
            options);
    notes.addAll(header.confirm(input));
    skipped = header.line() - 1;
    if (options.header()
        && options.skip() == null
        && start.stream()
            .anyMatch(
                row -> row.lineNumber() == header.line() && row.kinds().contains(CellKind.DATE))) {
      notes.add(
          "Line %s has a date, but is taken as the header; give --no-header if it is data."
              .formatted(header.line()));
    }
  }

  private Sheet named(List<Sheet> sheets, String wanted) {
    String name = CellText.toIdentifier(wanted);
    return sheets.stream()
        .filter(each -> CellText.toIdentifier(each.name()).equalsIgnoreCase(name))
        .findFirst()
        .or(
            () ->
                sheets.stream()
                    .filter(each -> name.equals(Integer.toString(each.number())))
                    .findFirst())
        .orElseThrow(
            () ->
                Fault.FAILED.of(
                    "%s has no sheet %s. Its sheets are %s."
                        .formatted(input.name(), CellText.brief(wanted), names(sheets))));
  }

  private Sheet firstWithRows(List<Sheet> sheets, Budget budget) throws IOException {
    for (Sheet each : sheets) {
      budget.check();
      if (each.visible() && !firstRows(each, 1, budget).isEmpty()) {
        return each;
      }
    }
    throw Fault.FAILED.of(
        "%s has no visible sheet with rows. Give --sheet for a hidden one of %s."
            .formatted(input.name(), names(sheets)));
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(50)
        .map(each -> CellText.brief(each.name()))
        .collect(Collectors.joining(", "));
  }

  private List<GridRow> firstRows(Sheet of, int count, Budget budget) throws IOException {
    List<GridRow> rows = new ArrayList<>();
    try (RowReader reader = new SheetRows(of, budget)) {
      for (GridRow row; rows.size() < count && (row = reader.next()) != null; ) {
        rows.add(row);
      }
    }
    return rows;
  }

  private final class SheetRows implements RowReader {
    private final SheetReader rows;
    private final Budget budget;

    SheetRows(Sheet of, Budget budget) {
      this.budget = budget;
      try {
        rows = new SheetReader(workbook, of);
      } catch (IOException | XMLStreamException e) {
        throw damaged(input, e);
      }
    }

    @Override
    public @Nullable GridRow next() {
      try {
        for (Row row; (row = rows.next()) != null; ) {
          budget.stepMany(1 + row.cells().size());
          GridRow spelled = cells.row(row, passes > 1 ? budget::stepForSize : budget::countBytes);
          if (row.number() > skipped && spelled.usedWidth() > 0) {
            firstHiddenRow = firstHiddenRow == 0 && row.hidden() ? row.number() : firstHiddenRow;
            return spelled;
          }
        }
        return null;
      } catch (IOException | XMLStreamException | RuntimeException e) {
        throw damaged(input, e);
      }
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }

  @Override
  public RowReader open(String work, Budget budget) throws IOException {
    passes++;
    return new SheetRows(sheet, budget);
  }

  @Override
  public @Nullable Character delimiter() {
    return null;
  }

  @Override
  public int firstColumn() {
    return firstColumn;
  }

  @Override
  public String text(String cell) {
    return cell;
  }

  @Override
  public String encoding() {
    return "workbook";
  }

  @Override
  public String layout() {
    return "sheet " + CellText.brief(sheet.name());
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (cells.lacksFormulaValues()) {
      all.add(
          "Cells are empty where formulas have no saved values. Open the workbook in a spreadsheet program, and save it again.");
    }
    if (firstHiddenRow > 0) {
      all.add("Hidden rows, such as line " + firstHiddenRow + ", are imported too.");
    }
    return all;
  }
}
