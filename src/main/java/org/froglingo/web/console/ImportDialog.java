package org.froglingo.web.console;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.ImportReport;
import org.froglingo.exchange.table.transfer.TableImport;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.jspecify.annotations.Nullable;

/** Previews and imports an uploaded table. The options are those of {@code frog import}. */
final class ImportDialog {
  private static final int SAMPLE_ROWS = 10;
  private static final int MAX_CELL_LENGTH = 200;

  private ImportDialog() {}

  static ConsoleJson preview(ConsoleCall call) {
    TableImport job = newImport(call);
    return call.transact(
        frame -> {
          Frame there = frame.at(TermLookup.readable(frame, call.text("home")).term());
          ImportReport report = job.preview(there, SAMPLE_ROWS);
          Entry old = TermLookup.find(there, TermLookup.parseRow(there, report.name()));
          return describe(report)
              .with("existing", old == null ? 0 : frame.view().children(old.term()).size());
        });
  }

  static ConsoleJson run(ConsoleCall call) {
    TableImport job = newImport(call);
    return call.transact(
        frame -> {
          // Scan the file before the first write takes the write lock. The job keeps the result.
          job.preview(frame, 0);
          Frame there = frame.at(FolderUpload.home(frame, call.text("home")));
          ImportReport report = job.run(there, call.database().store()::checkMemory);
          return describe(report)
              .with("term", EntryDescriptions.name(TermLookup.entry(there, report.name()).term()));
        });
  }

  private static TableImport newImport(ConsoleCall call) {
    if (!(call.client().field("file") instanceof Binary file)) {
      throw Fault.FAILED.of("Choose a file to import.");
    }
    Map<String, List<String>> options = new HashMap<>();
    for (String option : ImportOptions.NAMES) {
      String value = call.text(option);
      if (!value.isEmpty()) {
        boolean several = List.of("text", "date", "null").contains(option);
        options.put(option, several ? call.lines(option) : List.of(value));
      }
    }
    return new TableImport(
        ImportFile.of(call.database().store().contents(), file), ImportOptions.parse(options));
  }

  private static ConsoleJson.ObjectValue describe(ImportReport report) {
    List<ConsoleJson> sample = new ArrayList<>();
    for (List<@Nullable Constant> row : report.sample()) {
      List<ConsoleJson> cells = new ArrayList<>();
      for (@Nullable Constant cell : row) {
        cells.add(
            cell == null
                ? ConsoleJson.object().with("kind", "missing")
                : EntryDescriptions.constant(ConsoleJson.object(), cell, MAX_CELL_LENGTH));
      }
      sample.add(ConsoleJson.array(cells));
    }
    return ConsoleJson.object()
        .with("name", report.name())
        .with("rows", report.rows())
        .with("key", report.key())
        .with("encoding", report.encoding())
        .with("separator", report.separator())
        .with("notes", ConsoleJson.strings(report.notes()))
        .with(
            "columns",
            report.columns().stream()
                .map(
                    columnType ->
                        ConsoleJson.object()
                            .with("name", columnType.name())
                            .with("type", columnType.type()))
                .toList())
        .with("sample", sample);
  }
}
