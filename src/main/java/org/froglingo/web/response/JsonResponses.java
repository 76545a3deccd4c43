package org.froglingo.web.response;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.froglingo.data.CompoundText;
import org.froglingo.data.MeteredText;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.term.Binary;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Term;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.web.http.HttpError;
import org.froglingo.web.request.SiteRequest;

/** Writes results and errors as JSON. */
final class JsonResponses {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonResponses() {}

  static void write(Result result, Notation notation, SiteRequest request, OutputStream bytes)
      throws IOException {
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeFieldName(
          result instanceof Result.Table || result instanceof Result.DataRows ? "rows" : "value");
      write(result, notation, request, out);
      out.writeEndObject();
    }
  }

  static byte[] of(HttpError error) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      out.writeStartObject();
      out.writeObjectFieldStart("error");
      out.writeStringField("code", error.code());
      out.writeStringField("message", error.text());
      out.writeEndObject();
      out.writeEndObject();
    }
    return bytes.toByteArray();
  }

  private static void write(
      Result result, Notation notation, SiteRequest request, JsonGenerator out) throws IOException {
    if (result instanceof Result.Single single) {
      term(single.term(), notation, out);
    } else if (result instanceof Result.File file) {
      term(file.file(), notation, out);
    } else if (result instanceof Result.Redirect redirect) {
      out.writeStartObject();
      out.writeStringField("redirect", redirect.path());
      out.writeEndObject();
    } else if (result instanceof Result.Data data) {
      cell(data.value(), notation, out);
    } else if (result instanceof Result.Table table) {
      rows(table.rows(), notation, out);
    } else if (result instanceof Result.DataRows table) {
      rows(table.rows(), notation, out);
    } else if (result instanceof Result.Items all) {
      out.writeStartArray();
      for (Result item : all.items()) {
        write(item, notation, request, out);
      }
      out.writeEndArray();
    } else {
      MeteredText text = new MeteredText((kept, more) -> request.memory().use(2 * more));
      Display.text(result, notation, text);
      out.writeString(text.toString());
    }
  }

  private static void rows(
      List<? extends List<? extends Value>> rows, Notation notation, JsonGenerator out)
      throws IOException {
    out.writeStartArray();
    for (List<? extends Value> row : rows) {
      out.writeStartArray();
      for (Value cell : row) {
        cell(cell, notation, out);
      }
      out.writeEndArray();
    }
    out.writeEndArray();
  }

  private static void cell(Value value, Notation notation, JsonGenerator out) throws IOException {
    if (value instanceof Term term) {
      term(term, notation, out);
    } else {
      out.writeRawValue("");
      CompoundText.json(value, notation, piece -> Uncheck.accept(out::writeRaw, piece));
    }
  }

  private static void term(Term term, Notation notation, JsonGenerator out) throws IOException {
    if (term instanceof Text text) {
      out.writeString(text.value());
    } else if (term instanceof Numeric) {
      out.writeNumber(notation.print(term));
    } else if (term == Special.TRUE || term == Special.FALSE) {
      out.writeBoolean(term == Special.TRUE);
    } else if (term == Special.NULL || term == Special.VOID) {
      out.writeNull();
    } else if (term instanceof Binary file) {
      out.writeStartObject();
      out.writeStringField("file", file.name());
      out.writeStringField("type", file.type());
      out.writeNumberField("size", file.size());
      out.writeEndObject();
    } else {
      out.writeStartObject();
      out.writeStringField("term", notation.print(term));
      out.writeEndObject();
    }
  }
}
