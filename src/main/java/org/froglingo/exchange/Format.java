package org.froglingo.exchange;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.froglingo.term.Fault;
import org.jspecify.annotations.Nullable;

/** What may follow {@code in}. */
enum Format {
  /** None was given. */
  ANY,
  STREAM,
  FROG,
  BACKUP,
  HTML,
  XML,
  FOLDER,
  CSV,
  JSON,
  JSONL;

  static Format named(String word) {
    List<Format> all = Stream.of(values()).filter(format -> format != ANY).toList();
    return word.isEmpty()
        ? ANY
        : all.stream()
            .filter(format -> format.word().equals(word))
            .findAny()
            .orElseThrow(
                () ->
                    Fault.FAILED.of(
                        "There is no format '"
                            + word
                            + "'; the formats are "
                            + all.stream().map(Format::word).collect(Collectors.joining(", "))
                            + "."));
  }

  /** How {@code load} reads a file of this name when no format is given. */
  static Format ofFile(String name) {
    return switch (MediaTypes.suffix(name)) {
      case "html", "htm" -> HTML;
      case "xml", "xhtml" -> XML;
      case "frog" -> FROG;
      default -> STREAM;
    };
  }

  static @Nullable Format ofTable(String name) {
    String suffix = MediaTypes.suffix(name);
    return Stream.of(CSV, JSON, JSONL)
        .filter(format -> format.word().equals(suffix))
        .findAny()
        .orElse(null);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isScript() {
    return this == FROG || this == BACKUP;
  }

  boolean isDocument() {
    return this == HTML || this == XML;
  }

  boolean isTable() {
    return this == CSV || this == JSON || this == JSONL;
  }
}
