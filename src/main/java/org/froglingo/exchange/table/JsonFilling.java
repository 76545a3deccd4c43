package org.froglingo.exchange.table;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.ZoneId;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;

/**
 * Writes JSON values as terms. An empty array is a bare term, and an empty object is void, so that
 * each comes out again as it went in.
 */
record JsonFilling(JsonReading json, JsonValues values, Filling filling, ZoneId zone) {
  /** Writes the file's one value as the table itself. */
  void whole() throws IOException {
    if (advance() != JsonToken.START_OBJECT) {
      filling.whole(values.read(json, "", zone));
    } else if (advance() == JsonToken.END_OBJECT) {
      filling.whole(Special.VOID);
    } else {
      members(filling.table());
    }
  }

  void next(Stored plus, Key key, String member) throws IOException {
    advance();
    current(plus, key, member);
  }

  private void current(Stored plus, Key key, String member) throws IOException {
    JsonToken token = json.parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      Stored term = filling.branch(plus, key);
      for (long item = 1; advance() != JsonToken.END_ARRAY; item++) {
        current(term, Int.of(item), member);
      }
    } else if (token != JsonToken.START_OBJECT) {
      filling.leaf(plus, key, values.read(json, member, zone));
    } else if (advance() == JsonToken.END_OBJECT) {
      filling.leaf(plus, key, Special.VOID);
    } else {
      members(filling.branch(plus, key));
    }
  }

  private void members(Stored term) throws IOException {
    do {
      String name = json.member();
      next(term, filling.key(name), name);
    } while (advance() != JsonToken.END_OBJECT);
  }

  private JsonToken advance() throws IOException {
    JsonToken token = json.next();
    if (token == null) {
      throw json.error("The file changed while being read.");
    }
    return token;
  }
}
