package org.froglingo.exchange.table;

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
import org.froglingo.exchange.Decoding;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Int;
import org.froglingo.term.Limits;
import org.froglingo.term.Numeric;
import org.froglingo.term.Position;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * A JSON or JSON Lines file that is known to be sound. Its rows are the items of an outermost
 * array, or its outermost values if there are several; their members are its columns.
 */
final class JsonSurvey implements Survey {
  private static final int MOST_COLUMNS = 100;

  /** Reading and writing recurse, on any thread's stack. */
  private static final int DEEPEST = 500;

  private final Input input;
  private final ImportOptions options;
  private final Limits limits;
  private final JsonValues values;
  private final Map<String, String> types = new LinkedHashMap<>();
  private final Set<Constant> keys = new LinkedHashSet<>();
  private final List<String> notes;
  private final String encoding;
  private boolean lines;
  private boolean array;
  private long rows;

  JsonSurvey(Input input, ImportOptions options, boolean byLine, Decoding text, Budget budget)
      throws IOException {
    this.input = input;
    this.options = options;
    if (!options.header()
        || Stream.of(options.delimiter(), options.decimal(), options.skip())
            .anyMatch(Objects::nonNull)) {
      throw Fault.FAILED.of("--no-header, --delimiter, --decimal and --skip are for CSV only.");
    }
    limits = budget.limits();
    values = new JsonValues(options);
    lines = byLine;
    JsonReading json = new JsonReading(input, text, limits);
    try {
      scan(json, budget);
    } catch (FrogException e) {
      throw e.at(json.position());
    }
    values.settle(input);
    encoding = text.charset().name();
    notes = Survey.notesOn(text);
  }

  private void scan(JsonReading json, Budget budget) throws IOException {
    JsonToken token = json.next();
    if (token == null) {
      throw input.error(1, 1, "The file is empty.");
    }
    array = token == JsonToken.START_ARRAY && !lines;
    if (array) {
      while (json.next() != JsonToken.END_ARRAY) {
        row(json, budget);
      }
      if (json.next() != null) {
        throw json.error("More follows the array. If each line is a row, give --format jsonl.");
      }
      return;
    }
    for (; token != null; token = json.next()) {
      row(json, budget);
    }
    lines |= rows > 1 || options.key() != null;
  }

  private void row(JsonReading json, Budget budget) throws IOException {
    Position start = json.position();
    check(json, "", 0, budget);
    rows++;
    if (options.key() != null && keys.size() < rows) {
      throw Fault.FAILED.of("This row has no key " + Cells.brief(options.key()) + ".").at(start);
    }
  }

  /** Walks the current value, which lies this deep in its row, under a member or an item. */
  private void check(JsonReading json, String member, int depth, Budget budget) throws IOException {
    budget.step();
    if (depth > DEEPEST) {
      throw Fault.TOO_LARGE.of("Over the limit on nesting in JSON: " + DEEPEST + ".");
    }
    JsonToken token = json.parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      while (json.next() != JsonToken.END_ARRAY) {
        check(json, member, depth + 1, budget);
      }
    } else if (token == JsonToken.START_OBJECT) {
      Set<String> members = new HashSet<>();
      while (json.next() != JsonToken.END_OBJECT) {
        String name = json.member();
        if (!members.add(name)) {
          throw json.error("The member " + Cells.brief(name) + " is a duplicate.");
        }
        json.next();
        if (depth == 0) {
          column(json, name);
        }
        check(json, name, depth + 1, budget);
      }
    } else {
      values.see(json, member);
    }
  }

  private void column(JsonReading json, String name) throws IOException {
    boolean nested = json.parser.currentToken().isStructStart();
    String type = nested ? "nested" : values.type(json, name);
    if (types.size() < MOST_COLUMNS || types.containsKey(name)) {
      types.merge(name, type, JsonValues::common);
    }
    String key = options.key();
    if (key != null && name.equals(Words.composed(key))) {
      Constant value = nested ? Special.NULL : values.plain(json, name);
      if (value instanceof Special) {
        throw json.error("A key is a string or a number.");
      } else if (!keys.add(value instanceof Numeric number ? number.asKey() : value)) {
        throw json.error("The key " + Cells.brief(name) + " repeats " + Values.brief(value) + ".");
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
            .map(column -> new ImportReport.Column(column.getKey(), column.getValue()))
            .toList(),
        encoding,
        lines ? "JSON Lines" : "JSON",
        notes,
        sample);
  }

  @Override
  public List<List<@Nullable Constant>> sample(Reader text, int count, ZoneId zone)
      throws IOException {
    List<List<@Nullable Constant>> sample = new ArrayList<>();
    JsonReading json = atRows(text);
    while (sample.size() < Math.min(count, rows)) {
      Map<String, Constant> cells = new HashMap<>();
      if (json.next() != JsonToken.START_OBJECT) {
        json.parser.skipChildren();
      } else {
        while (json.next() == JsonToken.FIELD_NAME) {
          String name = json.member();
          boolean nested = Objects.requireNonNull(json.next()).isStructStart();
          cells.put(name, nested ? new Text("…") : values.read(json, name, zone));
          json.parser.skipChildren();
        }
      }
      List<@Nullable Constant> row = new ArrayList<>();
      types.keySet().forEach(name -> row.add(cells.get(name)));
      sample.add(row);
    }
    return sample;
  }

  private JsonReading atRows(Reader text) throws IOException {
    JsonReading json = new JsonReading(input, text, limits);
    if (array) {
      json.next();
    }
    return json;
  }

  @Override
  public void write(Reader text, Filling filling, ZoneId zone) throws IOException {
    JsonReading json = atRows(text);
    JsonFilling writing = new JsonFilling(json, values, filling, zone);
    try {
      if (array || lines) {
        Stored table = filling.table();
        Iterator<Constant> key = keys.iterator();
        for (long row = 1; row <= rows; row++) {
          writing.next(table, key.hasNext() ? key.next() : Int.of(row), "");
        }
      } else {
        writing.whole();
      }
    } catch (FrogException e) {
      throw e.at(json.position());
    }
    text.transferTo(Writer.nullWriter());
  }
}
