package org.froglingo.exchange.table.transfer;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.froglingo.access.TermEditor;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.table.CellText;
import org.froglingo.exchange.table.FormatImporter;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.ImportReport;
import org.froglingo.exchange.table.TableFormat;
import org.froglingo.exchange.table.TableTermWriter;
import org.froglingo.exchange.table.csv.CsvSource;
import org.froglingo.exchange.table.csv.LayoutDetector;
import org.froglingo.exchange.table.grid.GridImporter;
import org.froglingo.exchange.table.json.JsonImporter;
import org.froglingo.exchange.table.xlsx.SheetSource;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Imports one CSV file, JSON file or workbook as a table, in two passes. The first finds the
 * columns and types, and the second writes the terms. The first pass is remembered, so a caller
 * that runs it outside the transaction holds the write lock only for the second. For one thread.
 */
public final class TableImport {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]\"])");

  /** For each character of a date's format, once it is compiled. */
  private static final long DATE_FORMAT_BYTES = 256;

  private final ImportFile input;
  private final ImportOptions options;
  private @Nullable FormatImporter importer;

  public TableImport(ImportFile input, ImportOptions options) {
    this.input = input;
    this.options = options;
  }

  /** What {@link #run} would report, with the first rows. Writes nothing. */
  public ImportReport preview(Frame frame, int rows) {
    try {
      FormatImporter found = importer(frame.budget());
      return found.report(
          Notation.name(name().text(), true),
          rows == 0 ? List.of() : found.sample(rows, zone(frame), frame.budget()));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Imports at the frame's stand, with its rights. */
  public ImportReport run(Frame frame, Runnable checkMemory) {
    try {
      importer(frame.budget());
    } catch (IOException e) {
      throw unreadable(e);
    }
    TermEditor editor = frame.editor();
    editor.requireAdministration(frame.place());
    return runAt(frame, editor.declare(frame.place(), name()).term(), checkMemory);
  }

  /** Imports with the given term as the table. */
  public ImportReport runAt(Frame frame, Stored table, Runnable checkMemory) {
    TableTermWriter terms = new TableTermWriter(frame, table, options.mode(), checkMemory);
    try {
      FormatImporter found = importer(frame.budget());
      found.write(terms, zone(frame), frame.budget());
      input.reportSaving(terms.finish());
      return found.report(frame.notation().print(table), List.of()).withNotes(terms.notes());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private Name name() {
    String name = CellText.toIdentifier(Objects.requireNonNullElse(options.into(), input.stem()));
    if (name.isEmpty()) {
      throw Fault.FAILED.of("The table needs a name: give one with --into.");
    }
    return new Name(name);
  }

  private ZoneId zone(Frame frame) {
    return Objects.requireNonNullElse(options.dateZone(), frame.zone());
  }

  private FormatImporter importer(Budget budget) throws IOException {
    if (importer == null) {
      TableFormat format = format();
      if (options.sheet() != null && format != TableFormat.XLSX) {
        throw Fault.FAILED.of("The option --sheet is for workbooks only.");
      }
      options.dates().forEach(date -> budget.countBytes(DATE_FORMAT_BYTES * date.length()));
      try {
        importer =
            switch (format) {
              case CSV ->
                  new GridImporter(input, options, new CsvSource(input, options, budget), budget);
              case XLSX ->
                  new GridImporter(
                      input, options, SheetSource.open(input, options, budget), budget);
              case JSON, JSONL ->
                  new JsonImporter(input, options, format == TableFormat.JSONL, budget);
            };
      } catch (OutOfMemoryError e) {
        throw Fault.LIMIT.of("Over the limit on memory: " + input.name() + " needs a larger heap.");
      }
    }
    return importer;
  }

  private TableFormat format() throws IOException {
    TableFormat given = options.format();
    if (given != TableFormat.CSV && List.of(".jsonl", ".ndjson").contains(input.suffix())) {
      return TableFormat.JSONL;
    } else if (given != null) {
      return given;
    } else if (input.isZip()) {
      return TableFormat.XLSX;
    } else if (input.suffix().endsWith("json")) {
      return TableFormat.JSON;
    }
    try (Reader text = input.peek(options.encoding())) {
      return JSON_START.matcher(LayoutDetector.readStart(text, 256)).lookingAt()
          ? TableFormat.JSON
          : TableFormat.CSV;
    }
  }

  private FrogException unreadable(IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return Fault.FAILED.of("Cannot read " + input.name() + ": " + cause + ".");
  }
}
