package org.froglingo.exchange.table.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.data.Compound;
import org.froglingo.eval.command.NamedColumns;
import org.froglingo.eval.value.Rows;
import org.froglingo.exchange.table.ExportRows;
import org.froglingo.exchange.table.ExportSource;
import org.froglingo.graph.Entry;
import org.froglingo.term.Constant;
import org.froglingo.term.Numeric;
import org.froglingo.term.Order;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;

/** Writes an export as JSON with one row on each line, or as JSON Lines. */
public final class JsonExporter {
  private final ExportSource source;
  private final boolean lines;
  private final Appendable out;
  private final JsonGenerator json;
  private boolean started;

  public JsonExporter(ExportSource source, boolean lines, Appendable out) throws IOException {
    this.source = source;
    this.lines = lines;
    this.out = out;
    json =
        JsonFactory.builder()
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Stored.MAX_PARTS).build())
            .build()
            .createGenerator(new SurrogateEscaper(out))
            .setRootValueSeparator(null);
  }

  public void write(Value value) throws IOException {
    if (value instanceof Stored term) {
      writeTerm(term);
    } else if (value instanceof NamedColumns || value instanceof Rows) {
      writeRows(ExportRows.of(source, value));
    } else if (value instanceof Compound) {
      out.append(source.notation().text(source.cell(value))).append('\n');
    } else {
      writeScalar(source.cell(value));
      json.flush();
      out.append('\n');
    }
  }

  private void writeTerm(Stored term) throws IOException {
    List<Entry> parts = source.childrenByKey(term);
    boolean rows = ExportSource.hasArrayKeys(parts) || parts.stream().allMatch(this::holdsItsKey);
    if (lines && !rows) {
      writeStructure(term, "");
      json.flush();
      out.append('\n');
      return;
    }
    Set<String> taken = new HashSet<>();
    for (Entry part : rows ? parts : source.childrenByAge(term)) {
      startRow(rows ? '[' : '{');
      String name = rows ? "" : uniqueName(part, taken);
      if (!rows) {
        json.writeString(name);
        json.writeRaw(": ");
      }
      writeEntry(part, name);
      json.flush();
    }
    end(rows ? "[]" : "{}");
  }

  /** An imported row has its key as a column too, so an array of such rows loses nothing. */
  private boolean holdsItsKey(Entry row) {
    return row.key() instanceof Constant key
        && source.childrenByKey(row.term()).stream()
            .anyMatch(cell -> cell.assigner() instanceof Constant value && Order.same(value, key));
  }

  private void writeRows(ExportRows exportRows) throws IOException {
    for (List<Term> row : exportRows.rows()) {
      startRow('[');
      if (exportRows.names().isEmpty()) {
        json.writeStartArray();
        for (Term cell : row) {
          writeScalar(cell);
        }
        json.writeEndArray();
      } else {
        json.writeStartObject();
        for (int i = 0; i < row.size(); i++) {
          json.writeFieldName(exportRows.names().get(i));
          writeScalar(source.formatIfDate(exportRows.names().get(i), row.get(i)));
        }
        json.writeEndObject();
      }
      json.flush();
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

  private void writeEntry(Entry entry, String member) throws IOException {
    if (entry.assigner() == null) {
      writeStructure(entry.term(), member);
    } else if (entry.assigner() == Special.VOID) {
      json.writeStartObject();
      json.writeEndObject();
    } else {
      writeScalar(source.formatIfDate(member, source.value(entry)));
    }
  }

  private void writeStructure(Stored term, String member) throws IOException {
    List<Entry> parts = source.childrenByKey(term);
    if (ExportSource.hasArrayKeys(parts)) {
      json.writeStartArray();
      for (Entry part : parts) {
        writeEntry(part, member);
        json.flush();
      }
      json.writeEndArray();
      return;
    }
    Set<String> taken = new HashSet<>();
    json.writeStartObject();
    for (Entry part : source.childrenByAge(term)) {
      String name = uniqueName(part, taken);
      json.writeFieldName(name);
      writeEntry(part, name);
    }
    json.writeEndObject();
  }

  /**
   * A member name that the object does not have yet. The keys 1 and "1" would otherwise give the
   * same name.
   */
  private String uniqueName(Entry part, Set<String> taken) {
    String name = source.uniqueName(source.name(part), taken);
    taken.add(name);
    return name;
  }

  private void writeScalar(Term value) throws IOException {
    if (value instanceof Numeric) {
      source.budget().stepToPrint(value);
      json.writeNumber(source.notation().exact().print(value));
    } else if (value == Special.TRUE || value == Special.FALSE) {
      json.writeBoolean(value == Special.TRUE);
    } else if (value == Special.NULL || value == Special.VOID) {
      json.writeNull();
    } else {
      json.writeString(source.notation().text(value));
    }
  }
}
