package org.froglingo.web.console;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.table.Import;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.ImportReport;
import org.froglingo.exchange.table.Input;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.jspecify.annotations.Nullable;

/** Previews and imports an uploaded table. The options are those of {@code frog import}. */
final class Imports {
  private static final int SAMPLE_ROWS = 10;
  private static final int LONGEST_CELL = 200;
  private static final List<String> OPTIONS =
      List.of(
          "into",
          "key",
          "no-header",
          "delimiter",
          "encoding",
          "decimal",
          "text",
          "date",
          "replace");

  private Imports() {}

  static Json preview(Call call) {
    Import job = job(call);
    return call.transact(
        frame -> {
          Frame there = frame.at(Names.readable(frame, call.text("home")).term());
          ImportReport report = job.preview(there, SAMPLE_ROWS);
          Entry old = Names.find(there, Names.row(there, report.name()));
          return describe(report)
              .with("existing", old == null ? 0 : frame.view().children(old.term()).size());
        });
  }

  static Json run(Call call) {
    Import job = job(call);
    return call.transact(
        frame -> {
          job.preview(frame, 0); // The first pass is kept, and so takes none of the writer's time.
          Frame there = frame.at(Uploads.home(frame, call.text("home")));
          ImportReport report = job.run(there, call.database().store()::checkMemory);
          return describe(report)
              .with("term", Descriptions.name(Names.entry(there, report.name()).term()));
        });
  }

  private static Import job(Call call) {
    if (!(call.visit().field("file") instanceof Binary file)) {
      throw Fault.FAILED.of("Choose a file to import.");
    }
    Map<String, List<String>> options = new HashMap<>();
    for (String option : OPTIONS) {
      String value = call.text(option);
      if (!value.isEmpty()) {
        boolean several = option.equals("text") || option.equals("date");
        options.put(option, several ? value.lines().toList() : List.of(value));
      }
    }
    return new Import(
        Input.of(call.database().store().contents(), file), ImportOptions.parse(options));
  }

  private static Json.Members describe(ImportReport report) {
    List<Json> sample = new ArrayList<>();
    for (List<@Nullable Constant> row : report.sample()) {
      List<Json> cells = new ArrayList<>();
      for (@Nullable Constant cell : row) {
        cells.add(
            cell == null
                ? Json.object().with("kind", "missing")
                : Descriptions.constant(Json.object(), cell, LONGEST_CELL));
      }
      sample.add(Json.array(cells));
    }
    return Json.object()
        .with("name", report.name())
        .with("rows", report.rows())
        .with("key", report.key())
        .with("encoding", report.encoding())
        .with("separator", report.separator())
        .with("notes", Json.strings(report.notes()))
        .with(
            "columns",
            report.columns().stream()
                .map(
                    column -> Json.object().with("name", column.name()).with("type", column.type()))
                .toList())
        .with("sample", sample);
  }
}
