package org.froglingo.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Notation;
import org.froglingo.term.Numeric;
import org.froglingo.term.Real;
import org.froglingo.term.Special;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.froglingo.term.Words;

/**
 * Reads one JSON text as a value: an object is a record, an array a list, and numbers are exact.
 */
public final class JsonValueReader {
  /** Jackson's own limits are lifted, so that an error names the setting that applies. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /**
   * The parts of Jackson's messages that speak of its own settings, which are no help to a user.
   */
  private static final Pattern JARGON =
      Pattern.compile(
          "\\s*\\((start marker|for \\w+ starting|not recognized as|consider enabling).*|[:,]? (enable|from) `.*",
          Pattern.DOTALL);

  private static final int BYTES_PER_VALUE = 64;

  /** What a record's map takes beyond that, and a member's name when it first occurs. */
  private static final int BYTES_PER_RECORD = 128;

  private static final int BYTES_PER_NAME = 96;

  private final JsonParser parser;
  private final Limits limits;
  private final LongConsumer charge;

  /** Records with the same member share the string of its name. */
  private final Map<String, String> names = new HashMap<>();

  private JsonValueReader(JsonParser parser, Limits limits, LongConsumer charge) {
    this.parser = parser;
    this.limits = limits;
    this.charge = charge;
  }

  /**
   * Reads a text, or fails with the place of its fault.
   *
   * @param charge is told the bytes of memory that each part is about to take, and may throw
   */
  public static Value read(String text, Limits limits, LongConsumer charge) {
    charge.accept(text.length());
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() == null) {
        throw invalid("it is empty", parser.currentLocation());
      }
      Value value = new JsonValueReader(parser, limits, charge).value(0);
      if (parser.nextToken() != null) {
        throw invalid("more follows the value", parser.currentTokenLocation());
      }
      return value;
    } catch (JsonProcessingException e) {
      throw invalid(reason(e), Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the value that starts at a parser's current token. */
  public static Value read(JsonParser parser, Limits limits, LongConsumer charge)
      throws IOException {
    return new JsonValueReader(parser, limits, charge).value(0);
  }

  /** Jackson's account of a fault, in words that are fit for a user. */
  public static String reason(JsonProcessingException fault) {
    return JARGON.matcher(fault.getOriginalMessage()).replaceFirst("");
  }

  private static FrogException invalid(String reason, JsonLocation at) {
    return Fault.FAILED.of(
        "This is not valid JSON at line %d, column %d: %s."
            .formatted(at.getLineNr(), at.getColumnNr(), reason));
  }

  private Value value(int depth) throws IOException {
    charge.accept(BYTES_PER_VALUE);
    if (!parser.currentToken().isStructStart()) {
      Constant scalar = scalar(parser, limits);
      if (scalar instanceof Numeric) {
        // Reading digits takes more than linear time, and an exponent can stand for many.
        charge.accept(Notation.length(scalar) * 16);
      }
      return scalar;
    } else if (depth >= Compound.MAX_DEPTH) {
      throw Compound.tooDeep();
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Value> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(depth + 1));
      }
      return ListValue.of(items);
    }
    charge.accept(BYTES_PER_RECORD);
    Map<String, Value> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = names.computeIfAbsent(parser.currentName(), this::newName);
      if (members.containsKey(name)) {
        throw invalid("a member is given twice", parser.currentTokenLocation());
      }
      parser.nextToken();
      members.put(name, value(depth + 1));
    }
    return RecordValue.of(members);
  }

  private String newName(String spelled) {
    charge.accept(BYTES_PER_NAME);
    return Words.composed(spelled);
  }

  /** The value of a parser's current token, which is neither an object nor an array. */
  public static Constant scalar(JsonParser parser, Limits limits) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_STRING -> new Text(parser.getText());
      case VALUE_TRUE -> Special.TRUE;
      case VALUE_FALSE -> Special.FALSE;
      case VALUE_NULL -> Special.NULL;
      default -> number(parser.getText(), limits);
    };
  }

  private static Numeric number(String digits, Limits limits) {
    limits.check(Limit.DIGITS, digits.length());
    try {
      Numeric number = Numeric.parse(digits);
      if (number instanceof Real real) {
        limits.check(Limit.DIGITS, Math.abs((long) real.decimal().scale()));
      }
      return number;
    } catch (NumberFormatException e) {
      throw limits.exceeded(Limit.DIGITS);
    }
  }
}
