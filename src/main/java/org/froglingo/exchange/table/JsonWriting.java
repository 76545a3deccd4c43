package org.froglingo.exchange.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.froglingo.eval.Headed;
import org.froglingo.eval.Rows;
import org.froglingo.graph.Entry;
import org.froglingo.term.Constant;
import org.froglingo.term.Numeric;
import org.froglingo.term.Order;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/** Writes JSON with a row on each line, or JSON Lines. */
final class JsonWriting {
  private final Outline outline;
  private final boolean lines;
  private final Appendable out;
  private final StringWriter buffer = new StringWriter();
  private final JsonGenerator json;
  private boolean started;

  JsonWriting(Outline outline, boolean lines, Appendable out) throws IOException {
    this.outline = outline;
    this.lines = lines;
    this.out = out;
    json =
        JsonFactory.builder()
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Stored.MAX_PARTS).build())
            .build()
            .createGenerator(buffer)
            .setRootValueSeparator(null);
  }

  void write(Value value) throws IOException {
    if (value instanceof Stored term) {
      writeTerm(term);
    } else if (value instanceof Headed || value instanceof Rows) {
      writeRows(Grid.of(outline, value));
    } else {
      scalar(outline.cell(value));
      flush();
      out.append('\n');
    }
  }

  private void writeTerm(Stored term) throws IOException {
    List<Entry> parts = outline.parts(term);
    boolean rows = Outline.isCounted(parts) || parts.stream().allMatch(this::holdsItsKey);
    if (lines && !rows) {
      structure(term, "");
      flush();
      out.append('\n');
      return;
    }
    Set<String> taken = new HashSet<>();
    for (Entry part : rows ? parts : outline.members(term)) {
      startRow(rows ? '[' : '{');
      String name = rows ? "" : unused(part, taken);
      if (!rows) {
        json.writeString(name);
        json.writeRaw(": ");
      }
      entry(part, name);
      flush();
    }
    end(rows ? "[]" : "{}");
  }

  /** An imported row has its key as a column too, so an array of such rows loses nothing. */
  private boolean holdsItsKey(Entry row) {
    return row.key() instanceof Constant key
        && outline.parts(row.term()).stream()
            .anyMatch(cell -> cell.assigner() instanceof Constant value && Order.same(value, key));
  }

  private void writeRows(Grid grid) throws IOException {
    for (List<Term> row : grid.rows()) {
      startRow('[');
      if (grid.names().isEmpty()) {
        json.writeStartArray();
        for (Term cell : row) {
          scalar(cell);
        }
        json.writeEndArray();
      } else {
        json.writeStartObject();
        for (int i = 0; i < row.size(); i++) {
          json.writeFieldName(grid.names().get(i));
          scalar(outline.dated(grid.names().get(i), row.get(i)));
        }
        json.writeEndObject();
      }
      flush();
    }
    end("[]");
  }

  private void startRow(char bracket) throws IOException {
    out.append(lines ? (started ? "\n" : "") : started ? ",\n  " : bracket + "\n  ");
    started = true;
  }

  private void end(String brackets) throws IOException {
    out.append(started ? "\n" : "");
    out.append(lines ? "" : brackets.substring(started ? 1 : 0) + "\n");
  }

  private void entry(Entry entry, String member) throws IOException {
    if (entry.assigner() == null) {
      structure(entry.term(), member);
    } else if (entry.assigner() == Special.VOID) {
      json.writeStartObject();
      json.writeEndObject();
    } else {
      scalar(outline.dated(member, outline.value(entry)));
    }
  }

  private void structure(Stored term, String member) throws IOException {
    List<Entry> parts = outline.parts(term);
    if (Outline.isCounted(parts)) {
      json.writeStartArray();
      for (Entry part : parts) {
        entry(part, member);
        flush();
      }
      json.writeEndArray();
      return;
    }
    Set<String> taken = new HashSet<>();
    json.writeStartObject();
    for (Entry part : outline.members(term)) {
      String name = unused(part, taken);
      json.writeFieldName(name);
      entry(part, name);
    }
    json.writeEndObject();
  }

  /** The keys 1 and "1" differ, but their members would not. */
  private String unused(Entry part, Set<String> taken) {
    String name = Cells.unused(outline.name(part), taken);
    taken.add(name);
    return name;
  }

  private void scalar(Term value) throws IOException {
    if (value instanceof Numeric) {
      json.writeNumber(outline.notation().exact().print(value));
    } else if (value == Special.TRUE || value == Special.FALSE) {
      json.writeBoolean(value == Special.TRUE);
    } else if (value == Special.NULL || value == Special.VOID) {
      json.writeNull();
    } else {
      json.writeString(outline.notation().text(value));
    }
  }

  /** Half of a surrogate pair has no UTF-8 form, but has an escape. */
  private void flush() throws IOException {
    json.flush();
    String text = buffer.toString();
    buffer.getBuffer().setLength(0);
    int from = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        out.append(text, from, i).append("\\u").append(HexFormat.of().toHexDigits(text.charAt(i)));
        from = i + 1;
      }
    }
    out.append(text, from, text.length());
  }
}
