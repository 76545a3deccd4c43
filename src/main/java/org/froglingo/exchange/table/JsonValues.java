package org.froglingo.exchange.table;

import java.io.IOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Text;
import org.froglingo.term.Words;

/** The values of JSON members, with --text and --date applied to those they name, at any depth. */
final class JsonValues {
  private final Set<String> text;
  private final Map<String, DateForm> dates = new HashMap<>();
  private final Set<String> unseen = new TreeSet<>();

  JsonValues(ImportOptions options) {
    text = options.text().stream().map(Words::composed).collect(Collectors.toSet());
    for (String option : options.dates()) {
      int colon = (option + ":").indexOf(':');
      String name = Words.composed(option.substring(0, colon));
      dates.put(name, new DateForm(name, option.substring(Math.min(option.length(), colon + 1))));
    }
    unseen.addAll(text);
    unseen.addAll(dates.keySet());
  }

  void see(JsonReading json, String member) throws IOException {
    unseen.remove(member);
    DateForm form = dates.get(member);
    if (form != null && json.scalar() instanceof Text date) {
      form.see(Cells.trim(date.value()), json.position().line());
    }
  }

  void settle(Input input) {
    if (!unseen.isEmpty()) {
      throw Fault.FAILED.of(
          input.name() + " has no member " + Cells.brief(unseen.iterator().next()) + ".");
    }
    dates.values().forEach(form -> form.settle(input, 1));
  }

  /** The current value, with a date still as its text. */
  Constant plain(JsonReading json, String member) throws IOException {
    boolean asText = json.parser.currentToken().isNumeric() && text.contains(member);
    return asText ? new Text(json.parser.getText()) : json.scalar();
  }

  Constant read(JsonReading json, String member, ZoneId zone) throws IOException {
    Constant value = plain(json, member);
    DateForm form = dates.get(member);
    return form != null && value instanceof Text date && !Cells.isBlank(date.value())
        ? form.read(Cells.trim(date.value()), zone)
        : value;
  }

  String type(JsonReading json, String member) {
    return switch (json.parser.currentToken()) {
      case VALUE_NULL -> "empty";
      case VALUE_STRING -> dates.containsKey(member) ? "date" : "text";
      case VALUE_NUMBER_INT -> text.contains(member) ? "text" : "integer";
      case VALUE_NUMBER_FLOAT -> text.contains(member) ? "text" : "real";
      default -> "boolean";
    };
  }

  /** The type of a column that has values of both these types. */
  static String common(String one, String other) {
    if (one.equals(other) || other.equals("empty")) {
      return one;
    } else if (one.equals("empty")) {
      return other;
    }
    return Set.of(one, other).equals(Set.of("integer", "real")) ? "real" : "mixed";
  }
}
