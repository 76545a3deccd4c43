package org.froglingo.exchange.table.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Values;
import org.froglingo.exchange.encoding.DecodingReader;
import org.froglingo.exchange.table.CellText;
import org.froglingo.exchange.table.FormatImporter;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.ImportReport;
import org.froglingo.exchange.table.MeteredReader;
import org.froglingo.exchange.table.TableTermWriter;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limits;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Position;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * Imports a JSON or JSON Lines file. The constructor reads it once to validate it; {@link #write}
 * reads it again and stores the terms. The rows are the items of a top-level array, or the
 * top-level values if there are several, and their members are the columns.
 */
public final class JsonImporter implements FormatImporter {
  private static final int MAX_REPORTED_COLUMNS = 100;

  /** Reading and writing are recursive, and this depth must fit any thread's stack. */
  private static final int MAX_DEPTH = 500;

  private final ImportFile input;
  private final ImportOptions options;
  private final Limits limits;
  private final JsonMemberValues values;
  private final Map<String, String> types = new LinkedHashMap<>();
  private final Set<Constant> keys = new LinkedHashSet<>();
  private final List<String> notes;
  private final String encoding;
  private boolean lines;
  private boolean array;
  private long rows;

  public JsonImporter(ImportFile input, ImportOptions options, boolean byLine, Budget budget)
      throws IOException {
    this.input = input;
    this.options = options;
    if (!options.header()
        || Stream.of(options.delimiter(), options.decimal(), options.skip())
            .anyMatch(Objects::nonNull)) {
      throw Fault.FAILED.of("--no-header, --delimiter, --decimal and --skip are for CSV only.");
    } else if (options.skipLast() > 0 || !options.nulls().isEmpty()) {
      throw Fault.FAILED.of("--skip-last and --null are for CSV and workbooks only.");
    }
    limits = budget.limits();
    values = new JsonMemberValues(options);
    lines = byLine;
    try (DecodingReader text = input.read(options.encoding(), "Reading")) {
      JsonTokenReader json =
          new JsonTokenReader(input, MeteredReader.first(text, ',', budget), limits);
      try {
        scan(json, budget);
      } catch (FrogException e) {
        throw e.at(json.position());
      }
      values.validate(input);
      encoding = text.charset().name();
      notes = FormatImporter.encodingNotes(text);
    }
  }

  private void scan(JsonTokenReader json, Budget budget) throws IOException {
    JsonToken token = json.next();
    if (token == null) {
      throw input.error(1, 1, "The file is empty.");
    }
    array = token == JsonToken.START_ARRAY && !lines;
    if (array) {
      while (json.next() != JsonToken.END_ARRAY) {
        scanRow(json, budget);
      }
      if (json.next() != null) {
        throw json.error("More follows the array. If each line is a row, give --format jsonl.");
      }
      return;
    }
    for (; token != null; token = json.next()) {
      scanRow(json, budget);
    }
    lines |= rows > 1 || options.key() != null;
  }

  private void scanRow(JsonTokenReader json, Budget budget) throws IOException {
    Position start = json.position();
    scanValue(json, "", 0, budget);
    rows++;
    if (options.key() != null && keys.size() < rows) {
      throw Fault.FAILED.of("This row has no key " + CellText.brief(options.key()) + ".").at(start);
    }
  }

  /**
   * Validates the current value. The depth counts from its row, and the member is the nearest one
   * above it.
   */
  private void scanValue(JsonTokenReader json, String member, int depth, Budget budget)
      throws IOException {
    budget.step();
    if (depth > MAX_DEPTH) {
      throw Fault.TOO_LARGE.of("Over the limit on nesting in JSON: " + MAX_DEPTH + ".");
    }
    JsonToken token = json.parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      while (json.next() != JsonToken.END_ARRAY) {
        scanValue(json, member, depth + 1, budget);
      }
    } else if (token == JsonToken.START_OBJECT) {
      Set<String> members = new HashSet<>();
      while (json.next() != JsonToken.END_OBJECT) {
        String name = json.memberName();
        if (!members.add(name)) {
          throw json.error("The member " + CellText.brief(name) + " is a duplicate.");
        }
        json.next();
        if (depth == 0) {
          scanColumn(json, name, budget);
        }
        scanValue(json, name, depth + 1, budget);
      }
    } else {
      values.observe(json, member);
    }
  }

  private void scanColumn(JsonTokenReader json, String name, Budget budget) throws IOException {
    boolean nested = json.parser.currentToken().isStructStart();
    String type = nested ? "nested" : values.type(json, name);
    if (types.size() < MAX_REPORTED_COLUMNS || types.containsKey(name)) {
      types.merge(name, type, JsonMemberValues::commonType);
    }
    String key = options.key();
    if (key != null && name.equals(Words.composed(key))) {
      Constant value = nested ? Special.NULL : values.readWithoutDates(json, name);
      // The keys are kept, and an exponent can stand for many digits.
      budget.countBytes(value instanceof Numeric ? Notation.length(value) : 0);
      if (value instanceof Special) {
        throw json.error("A key is a string or a number.");
      } else if (!keys.add(value instanceof Numeric number ? number.asKey() : value)) {
        throw json.error(
            "The key " + CellText.brief(name) + " repeats " + Values.brief(value) + ".");
      }
    }
  }

  @Override
  public ImportReport report(String name, List<List<@Nullable Constant>> sample) {
    return new ImportReport(
        name,
        rows,
        options.key() != null ? options.key() : array || lines ? null : "",
        types.entrySet().stream()
            .map(column -> new ImportReport.ColumnType(column.getKey(), column.getValue()))
            .toList(),
        encoding,
        lines ? "JSON Lines" : "JSON",
        Stream.concat(notes.stream(), values.notes().stream()).toList(),
        sample);
  }

  @Override
  public List<List<@Nullable Constant>> sample(int count, ZoneId zone, Budget budget)
      throws IOException {
    try (Reader text = MeteredReader.again(input.peek(options.encoding()), budget)) {
      return sample(text, count, zone);
    }
  }

  private List<List<@Nullable Constant>> sample(Reader text, int count, ZoneId zone)
      throws IOException {
    List<List<@Nullable Constant>> sample = new ArrayList<>();
    JsonTokenReader json = openAtFirstRow(text);
    while (sample.size() < Math.min(count, rows)) {
      Map<String, Constant> cells = new HashMap<>();
      if (json.next() != JsonToken.START_OBJECT) {
        json.parser.skipChildren();
      } else {
        while (json.next() == JsonToken.FIELD_NAME) {
          String name = json.memberName();
          boolean nested = Objects.requireNonNull(json.next()).isStructStart();
          if (types.containsKey(name)) {
            cells.put(name, nested ? new Text("…") : values.read(json, name, zone));
          }
          json.parser.skipChildren();
        }
      }
      List<@Nullable Constant> row = new ArrayList<>();
      types.keySet().forEach(name -> row.add(cells.get(name)));
      sample.add(row);
    }
    return sample;
  }

  private JsonTokenReader openAtFirstRow(Reader text) throws IOException {
    JsonTokenReader json = new JsonTokenReader(input, text, limits);
    if (array) {
      json.next();
    }
    return json;
  }

  @Override
  public void write(TableTermWriter terms, ZoneId zone, Budget budget) throws IOException {
    if ((array || lines) && options.key() == null) {
      terms.requireNumberedRows();
    }
    try (Reader text = MeteredReader.again(input.read(options.encoding(), "Importing"), budget)) {
      write(text, terms, zone);
    }
  }

  private void write(Reader text, TableTermWriter terms, ZoneId zone) throws IOException {
    JsonTokenReader json = openAtFirstRow(text);
    JsonTermWriter writing = new JsonTermWriter(json, values, terms, zone);
    try {
      if (array || lines) {
        Stored table = terms.table();
        Iterator<Constant> key = keys.iterator();
        for (long row = 1; row <= rows; row++) {
          writing.writeNext(table, key.hasNext() ? key.next() : terms.rowNumber(row), "");
        }
      } else {
        writing.writeAsTable();
      }
    } catch (FrogException e) {
      throw e.at(json.position());
    }
    text.transferTo(Writer.nullWriter());
  }
}
