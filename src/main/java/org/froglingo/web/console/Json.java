package org.froglingo.web.console;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer to the console's scripts, built inside a transaction and written after it. */
sealed interface Json {
  void write(JsonGenerator out) throws IOException;

  static Members object() {
    return new Members(new LinkedHashMap<>());
  }

  static Json of(String text) {
    return new Word(text);
  }

  static Json array(List<? extends Json> items) {
    return new Array(items);
  }

  static Json strings(List<String> texts) {
    return array(texts.stream().map(Json::of).toList());
  }

  record Word(String text) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeString(text);
    }
  }

  record Count(long value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeNumber(value);
    }
  }

  record Truth(boolean value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeBoolean(value);
    }
  }

  record Array(List<? extends Json> items) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeStartArray();
      for (Json item : items) {
        item.write(out);
      }
      out.writeEndArray();
    }
  }

  /** An object. A null member is left out. */
  record Members(Map<String, Json> members) implements Json {
    Members with(String name, @Nullable Json value) {
      if (value != null) {
        members.put(name, value);
      }
      return this;
    }

    Members with(String name, @Nullable String text) {
      return text == null ? this : with(name, of(text));
    }

    Members with(String name, long value) {
      return with(name, new Count(value));
    }

    Members with(String name, boolean value) {
      return with(name, new Truth(value));
    }

    Members with(String name, List<? extends Json> items) {
      return with(name, array(items));
    }

    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeStartObject();
      for (Map.Entry<String, Json> member : members.entrySet()) {
        out.writeFieldName(member.getKey());
        member.getValue().write(out);
      }
      out.writeEndObject();
    }
  }
}
