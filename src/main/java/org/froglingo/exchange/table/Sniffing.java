package org.froglingo.exchange.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/** Finds a CSV file's separator and header from its first rows. */
final class Sniffing {
  private static final String SEPARATORS = "\t;,|";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\n])\"?[,;\\t]*\\n");
  private static final int ROWS = 200;

  /** One way to read the first rows. It agrees as far as they are as wide as the header. */
  private record Reading(
      Layout layout, Heading heading, double agreement, @Nullable FrogException failure) {
    int width() {
      return heading.width();
    }
  }

  private Sniffing() {}

  static String start(Reader text, int length) throws IOException {
    CharBuffer start = CharBuffer.allocate(length);
    for (int count = 0; count >= 0 && start.hasRemaining(); ) {
      count = text.read(start);
    }
    return start.flip().toString();
  }

  static Layout layout(Input input, ImportOptions options) throws IOException {
    Matcher declared;
    try (Reader text = input.peek(options.encoding())) {
      declared = DECLARED.matcher(start(text, 1024));
    }
    boolean declares = declared.lookingAt();
    long skipped = Math.max(declares ? 1 : 0, Objects.requireNonNullElse(options.skip(), 0));
    Character given = options.delimiter();
    String separators =
        given != null ? given.toString() : declares ? declared.group(1) : SEPARATORS;
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      readings.add(
          read(input, options, new Layout(separators.charAt(i), false, skipped, List.of())));
    }
    Reading best = choose(input, readings);
    if (best.failure() != null) {
      throw best.failure();
    }
    return best.heading().settle(input, best.layout());
  }

  private static Reading read(Input input, ImportOptions options, Layout layout)
      throws IOException {
    List<Line> rows = new ArrayList<>();
    FrogException failure = null;
    try (Reader text = input.peek(options.encoding())) {
      Lines lines = new Lines(input, layout, options.encoding(), text);
      for (Line line; rows.size() < ROWS && (line = lines.next()) != null; ) {
        rows.add(line);
      }
    } catch (FrogException e) {
      if (e.fault() == Fault.SYNTAX) {
        throw e; // The encoding is at fault, whatever the separator.
      }
      failure = e;
    }
    if (!layout.padded() && rows.stream().limit(5).anyMatch(Sniffing::isPadded)) {
      Layout padded = new Layout(layout.delimiter(), true, layout.skipped(), List.of());
      if (rows.stream().filter(Sniffing::isPadded).count() * 2 >= rows.size()) {
        return read(input, options, padded);
      }
    }
    Heading heading = new Heading(rows, options);
    return new Reading(layout, heading, heading.agreement(), failure);
  }

  private static boolean isPadded(Line row) {
    return row.extent() > 1
        && row.cells().subList(1, row.extent()).stream().allMatch(cell -> cell.startsWith(" "));
  }

  private static Reading choose(Input input, List<Reading> readings) {
    List<Reading> splitting =
        readings.stream()
            .filter(reading -> reading.width() > 1)
            .sorted(
                Comparator.comparing((Reading reading) -> reading.failure() != null)
                    .thenComparing(reading -> reading.heading().isDoubtful())
                    .thenComparingDouble(reading -> -reading.agreement()))
            .toList();
    if (splitting.isEmpty()) {
      return single(readings);
    }
    Reading best = splitting.get(0);
    Reading next = splitting.size() > 1 ? splitting.get(1) : null;
    if (next != null
        && next.failure() == null
        && next.heading().isDoubtful() == best.heading().isDoubtful()
        && next.agreement() == best.agreement()
        && best.layout().delimiter() != '\t'
        && !best.heading().splitsNumbersLess(next.heading())) {
      throw input.error(
          best.heading().line(),
          1,
          "The separator is unclear: both %s and %s fit. Give one with --delimiter."
              .formatted(best.layout().separator(), next.layout().separator()));
    }
    return best;
  }

  /** With one column, a separator that does not occur is right; a comma is the usual one. */
  private static Reading single(List<Reading> readings) {
    return readings.stream()
        .min(
            Comparator.comparingDouble((Reading reading) -> -reading.agreement())
                .thenComparing(reading -> reading.layout().delimiter() != ',')
                .thenComparing(reading -> reading.layout().delimiter() != ';'))
        .orElseThrow();
  }
}
