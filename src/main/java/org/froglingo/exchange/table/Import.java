package org.froglingo.exchange.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.froglingo.access.Editor;
import org.froglingo.eval.Budget;
import org.froglingo.eval.Frame;
import org.froglingo.exchange.Decoding;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Brings one CSV or JSON file in. A first pass finds its shape and types and is kept, so an import
 * made outside its transaction holds the writer for the second pass only. For one thread.
 */
public final class Import {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]\"])");

  private final Input input;
  private final ImportOptions options;
  private @Nullable Survey survey;
  private long checksum;

  public Import(Input input, ImportOptions options) {
    this.input = input;
    this.options = options;
  }

  /** What {@link #run} would report, with the first rows. Writes nothing. */
  public ImportReport preview(Frame frame, int rows) {
    try {
      Survey found = survey(frame.budget());
      try (Reader text = input.peek(options.encoding())) {
        return found.report(
            Notation.name(name().text(), true), found.sample(text, rows, frame.zone()));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Imports at the frame's stand, with its rights. */
  public ImportReport run(Frame frame, Runnable checkMemory) {
    try {
      survey(frame.budget());
    } catch (IOException e) {
      throw unreadable(e);
    }
    Editor editor = frame.editor();
    editor.requireAdministration(frame.place());
    return runAt(frame, editor.declare(frame.place(), name()).term(), checkMemory);
  }

  /** Imports with the given term as the table. */
  public ImportReport runAt(Frame frame, Stored table, Runnable checkMemory) {
    Filling filling = new Filling(frame, table, options.replace(), checkMemory);
    try {
      Survey found = survey(frame.budget());
      CRC32 sum = new CRC32();
      try (Reader text = input.read(options.encoding(), "Importing", sum)) {
        found.write(text, filling, frame.zone());
      }
      if (sum.getValue() != checksum) {
        throw Fault.FAILED.of("The file " + input.name() + " changed while it was being read.");
      }
      input.saving(filling.finish());
      return found.report(frame.notation().print(table), List.of());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private Name name() {
    String name = Cells.name(Objects.requireNonNullElse(options.into(), input.stem()));
    if (name.isEmpty()) {
      throw Fault.FAILED.of("The table needs a name: give one with --into.");
    }
    return new Name(name);
  }

  private Survey survey(Budget budget) throws IOException {
    if (survey == null) {
      Format format = format();
      Layout layout = format == Format.CSV ? Sniffing.layout(input, options) : null;
      CRC32 sum = new CRC32();
      try (Decoding text = input.read(options.encoding(), "Reading", sum)) {
        survey =
            layout != null
                ? new CsvSurvey(input, options, layout, text, budget)
                : new JsonSurvey(input, options, format == Format.JSONL, text, budget);
      } catch (OutOfMemoryError e) {
        throw Fault.LIMIT.of("Over the limit on memory: " + input.name() + " needs a larger heap.");
      }
      checksum = sum.getValue();
    }
    return survey;
  }

  private Format format() throws IOException {
    Format given = options.format();
    if (given != Format.CSV && List.of(".jsonl", ".ndjson").contains(input.suffix())) {
      return Format.JSONL;
    } else if (given != null) {
      return given;
    } else if (input.suffix().endsWith("json")) {
      return Format.JSON;
    }
    try (Reader text = input.peek(options.encoding())) {
      return JSON_START.matcher(Sniffing.start(text, 256)).lookingAt() ? Format.JSON : Format.CSV;
    }
  }

  private FrogException unreadable(IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return Fault.FAILED.of("Cannot read " + input.name() + ": " + cause + ".");
  }
}
